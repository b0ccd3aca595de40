package dev.praline.kernels.tornado;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.ByteArray;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;
import uk.ac.manchester.tornado.api.types.arrays.ShortArray;

/** The task that writes into a part of an arena, which TornadoVM's own transfers cannot do. */
public final class Fill {
    static final int ARENA = 0;
    static final int START = 1;
    static final int COUNT = 2;
    /** One if each element has a value of its own, and zero if all take the first. */
    static final int STRIDE = 3;
    /** Where the values start, among the integers or the reals. */
    static final int VALUES = 4;

    private Fill() {}

    public static void fillArena(
            KernelContext context,
            LongArray integers,
            DoubleArray reals,
            ByteArray bytes,
            ShortArray shorts,
            IntArray ints,
            LongArray longs,
            FloatArray floats,
            DoubleArray doubles) {
        int item = context.globalIdx;
        if (item < (int) integers.get(COUNT)) {
            int arena = (int) integers.get(ARENA);
            int from = VALUES + item * (int) integers.get(STRIDE);
            int to = (int) integers.get(START) + item;
            if (arena == 0) {
                bytes.set(to, (byte) integers.get(from));
            } else if (arena == 1) {
                shorts.set(to, (short) integers.get(from));
            } else if (arena == 2) {
                ints.set(to, (int) integers.get(from));
            } else if (arena == 3) {
                longs.set(to, integers.get(from));
            } else if (arena == 4) {
                floats.set(to, (float) reals.get(from));
            } else {
                doubles.set(to, reals.get(from));
            }
        }
    }
}
