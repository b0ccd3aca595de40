/**
 * Passes from kernel IR to kernel IR, which prepare loops for a processor with caches and vector units.
 * {@link dev.praline.kernels.optimise.Pipeline} lists them. None changes a result, except by regrouping a fold.
 */
package dev.praline.kernels.optimise;
