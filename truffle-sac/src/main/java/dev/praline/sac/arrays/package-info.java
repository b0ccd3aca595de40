/**
 * Nodes for arrays that are values. Every expression gives a value that its parent owns: the parent keeps it, hands it
 * on or releases it. Only a {@link dev.praline.sac.arrays.LentArray} may borrow.
 */
package dev.praline.sac.arrays;
