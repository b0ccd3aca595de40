package dev.praline.kernels.ir;

/**
 * An operation whose operands and result share one type. Integers wrap; floats follow IEEE 754 and are never fused.
 * An integer divisor is never zero: a {@link Stmt.Check} comes first.
 */
public enum BinaryOp {
    ADD,
    SUB,
    MUL,
    /** Truncates integers. The least integer divided by -1 is itself. */
    DIV,
    /** Follows the sign of the dividend; C's {@code fmod} on floats. */
    REM,
    /** Integers only. Follows the sign of the divisor. */
    FLOOR_MOD,
    UNSIGNED_DIV,
    UNSIGNED_REM,
    /** As {@link Math#min}: NaN wins, and -0.0 is below 0.0. */
    MIN,
    /** As {@link Math#max}. */
    MAX,
    UNSIGNED_MIN,
    UNSIGNED_MAX,
    /** Logical on bools, with both operands evaluated; bitwise on integers. So are {@link #OR} and {@link #XOR}. */
    AND,
    OR,
    XOR,
    /** Every shift takes its count modulo 64 for {@code I64}, and modulo 32 for the other integers. */
    SHIFT_LEFT,
    SHIFT_RIGHT,
    /** Shifts the zero-extended value. */
    UNSIGNED_SHIFT_RIGHT,
    POW,
    ATAN2,
    HYPOT
}
