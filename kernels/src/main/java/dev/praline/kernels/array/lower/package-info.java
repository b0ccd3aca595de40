/**
 * Turns an array program into a host program with kernels in it. This is where values get memory: an array that nobody
 * needs any more is updated in place, and one that a loop carries keeps or swaps its buffer.
 */
package dev.praline.kernels.array.lower;
