/** Turns verified functions into block graphs of the shared nodes, and resolves symbols. */
package dev.praline.bbae.lower;
