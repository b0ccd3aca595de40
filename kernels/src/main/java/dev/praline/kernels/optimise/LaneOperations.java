package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;

/** Which operations vector units do on all lanes at once. The others are done one lane after another. */
public final class LaneOperations {
    private LaneOperations() {}

    public static boolean isNative(Expr value) {
        if (value instanceof Expr.Unary unary) {
            return switch (unary.op()) {
                case FLOOR, CEIL, RINT -> false;
                case NEG,
                        ABS,
                        NOT,
                        SQRT,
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
                        TANH -> true;
            };
        } else if (value instanceof Expr.Convert convert) {
            return !convert.unsigned()
                    || (convert.operand().type() == ScalarType.I32
                            && !convert.type().isFloat());
        } else if (value instanceof Expr.Binary binary) {
            return switch (binary.op()) {
                case DIV -> binary.type().isFloat() || dividesByConstant(binary);
                case REM, FLOOR_MOD -> dividesByConstant(binary);
                case UNSIGNED_DIV, UNSIGNED_REM -> false;
                case ADD,
                        SUB,
                        MUL,
                        MIN,
                        MAX,
                        UNSIGNED_MIN,
                        UNSIGNED_MAX,
                        AND,
                        OR,
                        XOR,
                        SHIFT_LEFT,
                        SHIFT_RIGHT,
                        UNSIGNED_SHIFT_RIGHT,
                        POW,
                        ATAN2,
                        HYPOT -> true;
            };
        }
        return true;
    }

    /** Whether the operation divides an {@code I32} by a positive constant, which needs no division. */
    public static boolean dividesByConstant(Expr.Binary binary) {
        return Operations.divides(binary.op(), binary.type())
                && binary.type() == ScalarType.I32
                && binary.right() instanceof Const divisor
                && divisor.bits() > 1;
    }

    /** Whether the operation goes through 64-bit lanes although its operands are narrower. */
    static boolean widens(Expr value) {
        return value instanceof Expr.Binary binary
                && dividesByConstant(binary)
                && Long.bitCount(((Const) binary.right()).bits()) != 1;
    }
}
