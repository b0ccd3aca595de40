/**
 * The array program: plain immutable data between a language's checked tree and kernels. Arrays are values with a rank
 * and extents, indices are lists of ints, and each name is defined once. {@link dev.praline.kernels.array.Op} states
 * what each operation means, and {@link dev.praline.kernels.array.ArrayInterpreter} runs it.
 */
package dev.praline.kernels.array;
