/** Caiman assembly as a polyglot language. */
package dev.praline.caiman;
