/**
 * The bases of the Truffle nodes that all languages share. The nodes themselves are in the packages below, and are
 * named after IL's operators. Scalars travel unboxed, as Java's boolean, byte, short, int, long, float and double.
 */
package dev.praline.il.nodes;
