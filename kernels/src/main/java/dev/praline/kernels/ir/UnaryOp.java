package dev.praline.kernels.ir;

/** An operation whose result has the type of its one operand. Those from {@link #SQRT} on take floats only. */
public enum UnaryOp {
    /** Wraps for the least integer. */
    NEG,
    /** Wraps for the least integer. */
    ABS,
    /** Logical on a bool, bitwise on an integer. */
    NOT,
    SQRT,
    FLOOR,
    CEIL,
    /** To the nearest integer, halves to even. */
    RINT,
    EXP,
    EXPM1,
    LOG,
    LOG10,
    LOG1P,
    CBRT,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH
}
