/**
 * Builds kernel IR in A-normal form and simplifies it on the way: constants fold, equal values share a variable, pure
 * values move out of loops, and checks that cannot fail are dropped. Front ends and the optimiser both start from
 * {@link dev.praline.kernels.build.KernelBuilder}.
 */
package dev.praline.kernels.build;
