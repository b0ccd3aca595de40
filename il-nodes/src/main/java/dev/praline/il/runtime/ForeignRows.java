package dev.praline.il.runtime;

import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.function.Consumer;

/** Reads one axis of another language's array. Java's primitive arrays and buffers are copied in bulk. */
public final class ForeignRows {
    private static final InteropLibrary INTEROP = InteropLibrary.getUncached();

    private ForeignRows() {}

    private static Object host(Object value) {
        Env env = RunContext.current().env();
        return env.isHostObject(value) ? env.asHostObject(value) : null;
    }

    /** The number of elements, or -1 if the value is no array. */
    public static int length(Object row) throws InteropException {
        Object host = host(row);
        if (host instanceof java.nio.Buffer buffer) {
            return buffer.remaining();
        }
        if (host != null && host.getClass().isArray()) {
            return Array.getLength(host);
        }
        return INTEROP.hasArrayElements(row) ? (int) Math.min(INTEROP.getArraySize(row), Integer.MAX_VALUE) : -1;
    }

    public static Object element(Object row, int index) throws InteropException {
        return host(row) instanceof Object[] objects
                ? RunContext.current().env().asGuestValue(objects[index])
                : INTEROP.readArrayElement(row, index);
    }

    /** The type of a scalar, or of the scalars in a Java array or buffer; null for any other value. */
    public static ScalarType scalarTypeOf(Object value) {
        Object host = host(value);
        while (host instanceof Object[] rows && rows.length > 0) {
            host = rows[0];
        }
        Buffer elements = primitives(host);
        return elements == null ? Scalars.typeOf(value) : elements.type();
    }

    /** Fills a buffer from an array of its length, and tells whether the value was one whose elements fit. */
    public static boolean copyIfFits(Object row, Buffer target) {
        try {
            return length(row) == target.length() && copy(row, target, 0, target.length());
        } catch (InteropException unfit) {
            return false;
        }
    }

    /** Copies all {@code length} elements, and tells whether they fit the type of the target. */
    public static boolean copy(Object row, Buffer target, int offset, int length) throws InteropException {
        Buffer source = primitives(host(row));
        if (source != null && source.type() == target.type()) {
            source.copyTo(0, target, offset, length);
            return true;
        }
        for (int i = 0; i < length; i++) {
            Object element = source == null ? element(row, i) : Scalars.fromBits(source.type(), source.bitsAt(i));
            Object scalar = Scalars.fromForeign(element, target.type(), INTEROP);
            if (scalar == null) {
                return false;
            }
            target.setBits(offset + i, Scalars.toBits(scalar));
        }
        return true;
    }

    private static Buffer primitives(Object host) {
        return switch (host) {
            case boolean[] elements -> new Buffer.Bools(elements);
            case byte[] elements -> new Buffer.Bytes(elements);
            case short[] elements -> new Buffer.Shorts(elements);
            case int[] elements -> new Buffer.Ints(elements);
            case long[] elements -> new Buffer.Longs(elements);
            case float[] elements -> new Buffer.Floats(elements);
            case double[] elements -> new Buffer.Doubles(elements);
            case ByteBuffer buffer -> filled(new byte[buffer.remaining()], buffer.duplicate()::get);
            case ShortBuffer buffer -> filled(new short[buffer.remaining()], buffer.duplicate()::get);
            case IntBuffer buffer -> filled(new int[buffer.remaining()], buffer.duplicate()::get);
            case LongBuffer buffer -> filled(new long[buffer.remaining()], buffer.duplicate()::get);
            case FloatBuffer buffer -> filled(new float[buffer.remaining()], buffer.duplicate()::get);
            case DoubleBuffer buffer -> filled(new double[buffer.remaining()], buffer.duplicate()::get);
            case null, default -> null;
        };
    }

    private static <A> Buffer filled(A array, Consumer<A> fill) {
        fill.accept(array);
        return primitives(array);
    }
}
