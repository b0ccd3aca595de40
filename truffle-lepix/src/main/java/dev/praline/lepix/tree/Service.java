package dev.praline.lepix.tree;

/** The parts of the library that are not plain arithmetic, and so keep a loop out of the kernel tier. */
public enum Service {
    PRINT,
    TO_STRING,
    TO_INT,
    TO_FLOAT,
    JOIN,
    /** Negative, zero or positive, as the first string comes before the second, equals it or follows it. */
    ORDER,
    LENGTH,
    LOAD,
    SAVE,
    SEED,
    RANDOM_INT,
    RANDOM_FLOAT,
    ARGC,
    ARG,
    TIME,
    THREAD_INDEX,
    THREAD_COUNT,
    /** How many threads a parallel block starts unless it says otherwise. */
    CORES,
    /** The rows of a string as an {@code int[[]]}. */
    BITMAP,
    /** A black opaque image of a width and a height. */
    IMAGE,
    /** Prints a warning once for its place. */
    WARN
}
