/** Translates a checked program into IL, and serves the library calls of the result. */
package dev.praline.lepix.emit;
