/** Turns a parallel loop into a kernel, with calls inlined and pixels and structs as scalars, and binds its arguments. */
package dev.praline.lepix.kernel;
