package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;
import dev.praline.kernels.ir.ScalarType;

/** Converts a scalar to another type, as {@link dev.praline.kernels.ir.Expr.Convert} says. */
abstract class CastNode extends UnaryNode {
    private static final double TWO_TO_63 = 0x1p63;

    private final ScalarType type;
    private final boolean unsigned;

    CastNode(ScalarType type, boolean unsigned) {
        this.type = type;
        this.unsigned = unsigned;
    }

    @Specialization
    Object doInt(int value) {
        if (unsigned) {
            return fromSigned(Integer.toUnsignedLong(value));
        }
        return switch (type) {
            case F32 -> (float) value;
            case F64 -> (double) value;
            default -> fromSigned(value);
        };
    }

    @Specialization
    Object doLong(long value) {
        if (unsigned && type.isFloat() && value < 0) {
            // Halving with a sticky low bit rounds only once.
            long half = (value >>> 1) | (value & 1);
            return type == ScalarType.F32 ? (Object) (2 * (float) half) : (Object) (2 * (double) half);
        }
        return fromSigned(value);
    }

    @Specialization
    Object doDouble(double value) {
        if (unsigned && type.isInteger()) {
            return fromSigned(value >= TWO_TO_63 ? (long) (value - TWO_TO_63) | Long.MIN_VALUE : (long) value);
        }
        return switch (type) {
            case BOOL -> value != 0;
            case I8 -> (byte) value;
            case I16 -> (short) value;
            case I32 -> (int) value;
            case I64 -> (long) value;
            case F32 -> (float) value;
            case F64 -> value;
        };
    }

    @Specialization
    Object doFloat(float value) {
        return doDouble(value);
    }

    @Specialization
    Object doShort(short value) {
        return doInt(unsigned ? Short.toUnsignedInt(value) : value);
    }

    @Specialization
    Object doByte(byte value) {
        return doInt(unsigned ? Byte.toUnsignedInt(value) : value);
    }

    @Specialization
    Object doBoolean(boolean value) {
        return doInt(value ? 1 : 0);
    }

    private Object fromSigned(long value) {
        return switch (type) {
            case BOOL -> value != 0;
            case I8 -> (byte) value;
            case I16 -> (short) value;
            case I32 -> (int) value;
            case I64 -> value;
            case F32 -> (float) value;
            case F64 -> (double) value;
        };
    }
}
