/**
 * From the bytes of a file to a parse tree, for every language: decoding, the map from cleaned or preprocessed text
 * back to what the user wrote, ANTLR glue, and the diagnostics that are found before a program runs.
 */
package dev.praline.il.source;
