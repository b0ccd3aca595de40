package dev.praline.kernels.tornado;

import dev.praline.kernels.ir.ScalarType;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.ToIntFunction;
import uk.ac.manchester.tornado.api.types.arrays.ByteArray;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;
import uk.ac.manchester.tornado.api.types.arrays.ShortArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * One device array for each element type, of which all arrays of a program are parts. TornadoVM compiles a task for
 * the very arrays that it is given. With these, a kernel is compiled once whatever its arguments, takes any number of
 * them, and leaves its results on the device for the next.
 */
record Arenas(
        ByteArray bytes, ShortArray shorts, IntArray ints, LongArray longs, FloatArray floats, DoubleArray doubles) {
    /** In the order of the components. Bools are kept as bytes. */
    static final List<ScalarType> TYPES =
            List.of(ScalarType.I8, ScalarType.I16, ScalarType.I32, ScalarType.I64, ScalarType.F32, ScalarType.F64);

    static Arenas of(ToIntFunction<ScalarType> length) {
        return new Arenas(
                new ByteArray(length.applyAsInt(ScalarType.I8)),
                new ShortArray(length.applyAsInt(ScalarType.I16)),
                new IntArray(length.applyAsInt(ScalarType.I32)),
                new LongArray(length.applyAsInt(ScalarType.I64)),
                new FloatArray(length.applyAsInt(ScalarType.F32)),
                new DoubleArray(length.applyAsInt(ScalarType.F64)));
    }

    static int position(ScalarType element) {
        return TYPES.indexOf(element == ScalarType.BOOL ? ScalarType.I8 : element);
    }

    List<TornadoNativeArray> all() {
        return List.of(bytes, shorts, ints, longs, floats, doubles);
    }

    TornadoNativeArray holding(ScalarType element) {
        return all().get(position(element));
    }

    /** The host's side of an arena from an element on, which is current only after a transfer. */
    MemorySegment hostSide(ScalarType element, int start) {
        return holding(element).getSegment().asSlice((long) start * element.bytes());
    }
}
