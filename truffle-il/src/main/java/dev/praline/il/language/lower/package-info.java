/** Turns IL's plain code into the shared nodes, and its foralls into kernels. */
package dev.praline.il.language.lower;
