package dev.praline.kernels.ir;

/** Which types each operation takes, and which bits a constant of each type may have. */
final class Typing {
    private Typing() {}

    static boolean takes(UnaryOp op, ScalarType type) {
        return switch (op) {
            case NEG, ABS -> type != ScalarType.BOOL;
            case NOT -> !type.isFloat();
            case SQRT, FLOOR, CEIL, RINT, EXP, EXPM1, LOG, LOG10, LOG1P, CBRT -> type.isFloat();
            case SIN, COS, TAN, ASIN, ACOS, ATAN, SINH, COSH, TANH -> type.isFloat();
        };
    }

    static boolean takes(BinaryOp op, ScalarType type) {
        return switch (op) {
            case ADD, SUB, MUL, DIV, REM, MIN, MAX -> type != ScalarType.BOOL;
            case AND, OR, XOR -> !type.isFloat();
            case FLOOR_MOD, UNSIGNED_DIV, UNSIGNED_REM, UNSIGNED_MIN, UNSIGNED_MAX -> type.isInteger();
            case SHIFT_LEFT, SHIFT_RIGHT, UNSIGNED_SHIFT_RIGHT -> type.isInteger();
            case POW, ATAN2, HYPOT -> type.isFloat();
        };
    }

    static boolean takes(Comparison op, ScalarType type) {
        return switch (op) {
            case EQ, NE -> true;
            case LT, LE -> type != ScalarType.BOOL;
            case UNSIGNED_LT, UNSIGNED_LE -> type.isInteger();
        };
    }

    static boolean isCanonical(Expr.Const constant) {
        if (!constant.type().isFloat()) {
            return Operations.narrow(constant.type(), constant.bits()) == constant.bits();
        }
        double value = Operations.toDouble(constant.bits());
        return Double.isNaN(value) || Operations.fromDouble(constant.type(), value) == constant.bits();
    }
}
