package dev.praline.sac.values;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.util.Map;

/** Copies Java's primitive arrays, nested to any depth, and its typed buffers, a row at a time. */
final class JavaArrays {
    private static final Map<Class<?>, ScalarType> TYPES = Map.of(
            boolean.class,
            ScalarType.BOOL,
            byte.class,
            ScalarType.I8,
            short.class,
            ScalarType.I16,
            int.class,
            ScalarType.I32,
            long.class,
            ScalarType.I64,
            float.class,
            ScalarType.F32,
            double.class,
            ScalarType.F64);

    private JavaArrays() {}

    /** Null if it is neither such an array nor such a buffer. */
    static ScalarType elementType(Object host) {
        Class<?> type = host == null ? Object.class : contents(host, false).getClass();
        while (type.isArray()) {
            type = type.getComponentType();
        }
        return TYPES.get(type);
    }

    /** What remains in a typed buffer as an array, empty unless {@code whole}; anything else as it is. */
    private static Object contents(Object host, boolean whole) {
        int count = whole && host instanceof java.nio.Buffer buffer ? buffer.remaining() : 0;
        switch (host) {
            case java.nio.DoubleBuffer buffer -> {
                double[] array = new double[count];
                buffer.get(buffer.position(), array);
                return array;
            }
            case java.nio.FloatBuffer buffer -> {
                float[] array = new float[count];
                buffer.get(buffer.position(), array);
                return array;
            }
            case java.nio.IntBuffer buffer -> {
                int[] array = new int[count];
                buffer.get(buffer.position(), array);
                return array;
            }
            case java.nio.ShortBuffer buffer -> {
                short[] array = new short[count];
                buffer.get(buffer.position(), array);
                return array;
            }
            case java.nio.LongBuffer buffer -> {
                long[] array = new long[count];
                buffer.get(buffer.position(), array);
                return array;
            }
            default -> {
                return host;
            }
        }
    }

    static ArrayValue copy(Object host, ScalarType type) {
        Object array = contents(host, true);
        int[] shape = new int[array.getClass().getName().lastIndexOf('[') + 1];
        Object first = array;
        for (int axis = 0; axis < shape.length && first != null; axis++) {
            shape[axis] = java.lang.reflect.Array.getLength(first);
            first = first instanceof Object[] rows && rows.length > 0 ? rows[0] : null;
        }
        Buffer buffer = Buffer.allocate(type, Shapes.checkedSize(shape, null));
        copyRows(array, shape, 0, buffer, 0);
        return new ArrayValue(shape, buffer);
    }

    private static void copyRows(Object array, int[] shape, int axis, Buffer target, int row) {
        if (array == null || java.lang.reflect.Array.getLength(array) != shape[axis]) {
            throw GuestError.at(null, "the rows of an array must all have the same length");
        }
        Buffer elements =
                switch (array) {
                    case boolean[] source -> new Buffer.Bools(source);
                    case byte[] source -> new Buffer.Bytes(source);
                    case short[] source -> new Buffer.Shorts(source);
                    case int[] source -> new Buffer.Ints(source);
                    case long[] source -> new Buffer.Longs(source);
                    case float[] source -> new Buffer.Floats(source);
                    case double[] source -> new Buffer.Doubles(source);
                    default -> null;
                };
        if (elements != null) {
            elements.copyTo(0, target, row * shape[axis], shape[axis]);
            return;
        }
        for (int i = 0; i < shape[axis]; i++) {
            copyRows(((Object[]) array)[i], shape, axis + 1, target, row * shape[axis] + i);
        }
    }
}
