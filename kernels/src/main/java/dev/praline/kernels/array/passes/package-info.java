/**
 * Passes from array program to array program, which {@link dev.praline.kernels.array.passes.ArrayPass} lists. None
 * changes a result, an effect, or which error is raised.
 */
package dev.praline.kernels.array.passes;
