package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import dev.praline.kernels.ir.ScalarType;
import java.util.Locale;

/** Moves scalars between their boxed form, the bits of the kernel IR, and the values of other languages. */
public final class Scalars {
    private Scalars() {}

    public static Object fromBits(ScalarType type, long bits) {
        return switch (type) {
            case BOOL -> bits != 0;
            case I8 -> (byte) bits;
            case I16 -> (short) bits;
            case I32 -> (int) bits;
            case I64 -> bits;
            case F32 -> (float) Double.longBitsToDouble(bits);
            case F64 -> Double.longBitsToDouble(bits);
        };
    }

    public static long toBits(Object scalar) {
        if (scalar instanceof Integer value) {
            return value;
        } else if (scalar instanceof Long value) {
            return value;
        } else if (scalar instanceof Double value) {
            return Double.doubleToRawLongBits(value);
        } else if (scalar instanceof Float value) {
            return Double.doubleToRawLongBits(value);
        } else if (scalar instanceof Byte value) {
            return value;
        } else if (scalar instanceof Short value) {
            return value;
        }
        return (Boolean) scalar ? 1 : 0;
    }

    /** The type of a boxed scalar, or null for any other value. */
    public static ScalarType typeOf(Object value) {
        if (value instanceof Integer) {
            return ScalarType.I32;
        } else if (value instanceof Double) {
            return ScalarType.F64;
        } else if (value instanceof Long) {
            return ScalarType.I64;
        } else if (value instanceof Float) {
            return ScalarType.F32;
        } else if (value instanceof Byte) {
            return ScalarType.I8;
        } else if (value instanceof Short) {
            return ScalarType.I16;
        }
        return value instanceof Boolean ? ScalarType.BOOL : null;
    }

    /** Another language's value as a scalar of the type, or null if it does not fit. A double rounds to a float. */
    public static Object fromForeign(Object value, ScalarType type, InteropLibrary interop) {
        try {
            if (interop.isBoolean(value)) {
                return type.isFloat() ? null : fromBits(type, interop.asBoolean(value) ? 1 : 0);
            }
            return switch (type) {
                case BOOL -> interop.fitsInLong(value) ? interop.asLong(value) != 0 : null;
                case I8 -> interop.fitsInByte(value) ? interop.asByte(value) : null;
                case I16 -> interop.fitsInShort(value) ? interop.asShort(value) : null;
                case I32 -> interop.fitsInInt(value) ? interop.asInt(value) : null;
                case I64 -> interop.fitsInLong(value) ? interop.asLong(value) : null;
                case F32 -> interop.fitsInDouble(value) ? (float) interop.asDouble(value) : null;
                case F64 -> interop.fitsInDouble(value) ? interop.asDouble(value) : null;
            };
        } catch (UnsupportedMessageException impossible) {
            throw CompilerDirectives.shouldNotReachHere(impossible);
        }
    }

    /** A value with its type, for a message. */
    @TruffleBoundary
    public static String describe(Object value) {
        ScalarType type = typeOf(value);
        if (type != null) {
            return "the " + name(type) + " " + value;
        }
        if (InteropLibrary.isValidValue(value)) {
            InteropLibrary interop = InteropLibrary.getUncached();
            if (interop.isString(value)) {
                return "a string";
            }
            Env env = RunContext.current().env();
            if (env.isHostObject(value) && !interop.isNull(value)) {
                return "a Java " + env.asHostObject(value).getClass().getSimpleName();
            }
            return interop.isNull(value) ? "nothing" : interop.hasArrayElements(value) ? "an array" : "an object";
        }
        return "another kind of value";
    }

    @TruffleBoundary
    public static String name(ScalarType type) {
        return type.name().toLowerCase(Locale.ROOT);
    }
}
