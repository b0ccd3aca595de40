/** Reads a source into lines of words. */
package dev.praline.bbae.syntax;
