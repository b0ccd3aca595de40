package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Const;
import java.util.ArrayList;
import java.util.List;

/** What each operation computes, on scalars in the form of {@linkplain Const constants}. */
public final class Operations {
    private static final double TWO_TO_63 = 0x1p63;

    private Operations() {}

    public static long unary(UnaryOp op, ScalarType type, long operand) {
        if (type.isFloat()) {
            return fromDouble(type, floatUnary(op, toDouble(operand)));
        }
        return switch (op) {
            case NEG -> narrow(type, -operand);
            case ABS -> narrow(type, Math.abs(operand));
            case NOT -> narrow(type, ~operand);
            case SQRT,
                    FLOOR,
                    CEIL,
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
                    TANH -> throw new IllegalArgumentException(op + " of " + type);
        };
    }

    private static double floatUnary(UnaryOp op, double x) {
        return switch (op) {
            case NEG -> -x;
            case ABS -> Math.abs(x);
            case SQRT -> Math.sqrt(x);
            case FLOOR -> Math.floor(x);
            case CEIL -> Math.ceil(x);
            case RINT -> Math.rint(x);
            case EXP -> Math.exp(x);
            case EXPM1 -> Math.expm1(x);
            case LOG -> Math.log(x);
            case LOG10 -> Math.log10(x);
            case LOG1P -> Math.log1p(x);
            case CBRT -> Math.cbrt(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
            case TANH -> Math.tanh(x);
            case NOT -> throw new IllegalArgumentException("NOT of a float");
        };
    }

    /** Throws {@link ArithmeticException} for an integer divisor of zero. */
    public static long binary(BinaryOp op, ScalarType type, long left, long right) {
        if (type.isFloat()) {
            // A double is wide enough that rounding twice gives the correctly rounded float.
            return fromDouble(type, floatBinary(op, toDouble(left), toDouble(right)));
        }
        return narrow(type, integerBinary(op, type, left, right));
    }

    private static double floatBinary(BinaryOp op, double x, double y) {
        return switch (op) {
            case ADD -> x + y;
            case SUB -> x - y;
            case MUL -> x * y;
            case DIV -> x / y;
            case REM -> x % y;
            case MIN -> Math.min(x, y);
            case MAX -> Math.max(x, y);
            case POW -> Math.pow(x, y);
            case ATAN2 -> Math.atan2(x, y);
            case HYPOT -> Math.hypot(x, y);
            case FLOOR_MOD,
                    UNSIGNED_DIV,
                    UNSIGNED_REM,
                    UNSIGNED_MIN,
                    UNSIGNED_MAX,
                    AND,
                    OR,
                    XOR,
                    SHIFT_LEFT,
                    SHIFT_RIGHT,
                    UNSIGNED_SHIFT_RIGHT -> throw new IllegalArgumentException(op + " of floats");
        };
    }

    private static long integerBinary(BinaryOp op, ScalarType type, long x, long y) {
        int count = (int) y & (type == ScalarType.I64 ? 63 : 31);
        return switch (op) {
            case ADD -> x + y;
            case SUB -> x - y;
            case MUL -> x * y;
            case DIV -> x / y;
            case REM -> x % y;
            case FLOOR_MOD -> Math.floorMod(x, y);
            case UNSIGNED_DIV -> Long.divideUnsigned(zeroExtend(type, x), zeroExtend(type, y));
            case UNSIGNED_REM -> Long.remainderUnsigned(zeroExtend(type, x), zeroExtend(type, y));
            case MIN -> Math.min(x, y);
            case MAX -> Math.max(x, y);
            case UNSIGNED_MIN -> Long.compareUnsigned(x, y) <= 0 ? x : y;
            case UNSIGNED_MAX -> Long.compareUnsigned(x, y) >= 0 ? x : y;
            case AND -> x & y;
            case OR -> x | y;
            case XOR -> x ^ y;
            case SHIFT_LEFT -> x << count;
            case SHIFT_RIGHT -> x >> count;
            case UNSIGNED_SHIFT_RIGHT -> zeroExtend(type, x) >>> count;
            case POW, ATAN2, HYPOT -> throw new IllegalArgumentException(op + " of " + type);
        };
    }

    public static boolean compare(Comparison op, ScalarType type, long left, long right) {
        if (type.isFloat()) {
            double x = toDouble(left);
            double y = toDouble(right);
            return switch (op) {
                case EQ -> x == y;
                case NE -> x != y;
                case LT -> x < y;
                case LE -> x <= y;
                case UNSIGNED_LT, UNSIGNED_LE -> throw new IllegalArgumentException(op + " of floats");
            };
        }
        return switch (op) {
            case EQ -> left == right;
            case NE -> left != right;
            case LT -> left < right;
            case LE -> left <= right;
            case UNSIGNED_LT -> Long.compareUnsigned(left, right) < 0;
            case UNSIGNED_LE -> Long.compareUnsigned(left, right) <= 0;
        };
    }

    public static long convert(ScalarType to, ScalarType from, long operand, boolean unsigned) {
        if (from.isFloat()) {
            double x = toDouble(operand);
            if (to.isFloat()) {
                return fromDouble(to, x);
            } else if (to == ScalarType.BOOL) {
                return x != 0 ? 1 : 0;
            } else if (unsigned) {
                return narrow(to, doubleToUnsigned(x));
            }
            return to == ScalarType.I64 ? (long) x : narrow(to, (int) x);
        }
        long x = unsigned ? zeroExtend(from, operand) : operand;
        return switch (to) {
            case BOOL -> x != 0 ? 1 : 0;
            case F32 -> fromDouble(to, unsigned ? unsignedToFloat(x) : (float) x);
            case F64 -> fromDouble(to, unsigned ? unsignedToDouble(x) : (double) x);
            default -> narrow(to, x);
        };
    }

    public static long doubleToUnsigned(double x) {
        return x >= TWO_TO_63 ? (long) (x - TWO_TO_63) ^ Long.MIN_VALUE : (long) x;
    }

    public static double unsignedToDouble(long x) {
        return x >= 0 ? (double) x : 2 * (double) ((x >>> 1) | (x & 1));
    }

    public static float unsignedToFloat(long x) {
        return x >= 0 ? (float) x : 2 * (float) ((x >>> 1) | (x & 1));
    }

    /** The value that a reduction with {@code op} starts from. */
    public static Const neutral(BinaryOp op, ScalarType type) {
        if (type.isFloat()) {
            double value =
                    switch (op) {
                        case ADD -> -0.0;
                        case MUL -> 1;
                        case MIN -> Double.POSITIVE_INFINITY;
                        case MAX -> Double.NEGATIVE_INFINITY;
                        default -> throw new IllegalArgumentException(op + " does not reduce floats");
                    };
            return Const.ofFloat(type, value);
        }
        long greatest = zeroExtend(type, -1) >>> 1;
        long value =
                switch (op) {
                    case ADD, OR, XOR, UNSIGNED_MAX -> 0;
                    case MUL -> 1;
                    case AND, UNSIGNED_MIN -> -1;
                    case MIN -> greatest;
                    case MAX -> ~greatest;
                    default -> throw new IllegalArgumentException(op + " does not reduce");
                };
        return new Const(type, narrow(type, value));
    }

    /** Combines rows of partial results in order. Each row has one for every reduction. */
    public static List<Long> reduce(List<Kernel.Reduction> reductions, long[] partials) {
        List<Long> results = new ArrayList<>(reductions.size());
        for (int column = 0; column < reductions.size(); column++) {
            BinaryOp op = reductions.get(column).op();
            ScalarType type = reductions.get(column).variable().type();
            long result = neutral(op, type).bits();
            for (int at = column; at < partials.length; at += reductions.size()) {
                result = binary(op, type, result, partials[at]);
            }
            results.add(result);
        }
        return results;
    }

    /** Whether the operation is undefined for a right operand of zero. */
    public static boolean divides(BinaryOp op, ScalarType type) {
        return switch (op) {
            case DIV, REM, FLOOR_MOD, UNSIGNED_DIV, UNSIGNED_REM -> !type.isFloat();
            default -> false;
        };
    }

    /** Whether the operands can change places. These are also the operations that can reduce. */
    public static boolean commutes(BinaryOp op) {
        return switch (op) {
            case ADD, MUL, MIN, MAX, UNSIGNED_MIN, UNSIGNED_MAX, AND, OR, XOR -> true;
            default -> false;
        };
    }

    /** Wraps an integer into the range of a type that is not a float. */
    public static long narrow(ScalarType type, long value) {
        return switch (type) {
            case BOOL -> value & 1;
            case I8 -> (byte) value;
            case I16 -> (short) value;
            case I32 -> (int) value;
            default -> value;
        };
    }

    public static long zeroExtend(ScalarType type, long value) {
        return value & (-1L >>> (Long.SIZE - Byte.SIZE * type.bytes()));
    }

    public static double toDouble(long bits) {
        return Double.longBitsToDouble(bits);
    }

    public static long fromDouble(ScalarType type, double value) {
        return Double.doubleToRawLongBits(type == ScalarType.F32 ? (float) value : value);
    }
}
