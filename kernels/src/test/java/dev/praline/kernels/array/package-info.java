/** Tests of array programs: each pass on small programs, and compiled code against the interpreter. */
package dev.praline.kernels.array;
