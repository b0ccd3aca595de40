package dev.praline.il.preprocessor;

/** The variants of the preprocessor. */
public enum Dialect {
    C,
    /** Adds {@code #import}, nested comments, strings of several lines, and {@code '} and {@code #} inside numbers. */
    LEPIX
}
