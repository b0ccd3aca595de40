/**
 * Nodes for arrays that are values. Every expression gives a value that its parent owns: the parent keeps it, hands it
 * on or releases it. Only an {@link dev.praline.il.arrays.nodes.Operand} may borrow.
 */
package dev.praline.il.arrays.nodes;
