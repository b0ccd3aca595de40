/**
 * Turns checked SaC into an array program, for the ranks and small extents that its inputs really have. Calls are
 * inlined unless they recurse, small arrays become scalars, and every other with-loop becomes one loop. Nothing is
 * fused here.
 */
package dev.praline.sac.specialise;
