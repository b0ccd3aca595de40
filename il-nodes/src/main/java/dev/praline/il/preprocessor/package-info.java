/**
 * The C preprocessor, for SaC and LéPiX. Its output remembers where each piece came from, so that errors point into
 * the text that the user wrote.
 */
package dev.praline.il.preprocessor;
