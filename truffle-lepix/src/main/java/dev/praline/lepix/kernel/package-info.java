/** Turns a parallel loop into a kernel, with calls inlined and pixels and structs as scalars, and launches it. */
package dev.praline.lepix.kernel;
