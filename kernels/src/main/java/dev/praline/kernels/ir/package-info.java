/**
 * The kernel IR: plain immutable data that front ends build and devices run. A kernel is an index space and typed
 * scalar code over flat arrays. The meaning of each operation is stated once, on the operation.
 */
package dev.praline.kernels.ir;
