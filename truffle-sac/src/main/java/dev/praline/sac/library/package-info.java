/**
 * The part of the library that is written in Java: input, output, strings, clocks and the like. Array code is written
 * in SaC, in this package's resources. Everything here reaches the outside through the polyglot context.
 */
package dev.praline.sac.library;
