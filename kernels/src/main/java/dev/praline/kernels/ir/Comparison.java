package dev.praline.kernels.ir;

/** A comparison of two operands of one type. With a NaN only {@link #NE} holds. Bools know only the first two. */
public enum Comparison {
    EQ,
    NE,
    LT,
    LE,
    UNSIGNED_LT,
    UNSIGNED_LE
}
