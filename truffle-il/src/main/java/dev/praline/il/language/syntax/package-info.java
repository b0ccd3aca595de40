/** Reads IL's two encodings into trees. */
package dev.praline.il.language.syntax;
