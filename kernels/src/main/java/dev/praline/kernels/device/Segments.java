package dev.praline.kernels.device;

import dev.praline.kernels.runtime.Buffer;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;

/** Copies between buffers and native memory, where a bool is a byte. */
public final class Segments {
    private Segments() {}

    public static long bytes(Buffer buffer) {
        return (long) buffer.length() * buffer.type().bytes();
    }

    /** Copies {@code count} elements, from {@code first} on, to the start of a segment. */
    public static void copy(Buffer source, int first, int count, MemorySegment target) {
        if (source instanceof Buffer.Bools bools) {
            boolean[] elements = bools.read();
            for (int i = 0; i < count; i++) {
                target.set(ValueLayout.JAVA_BOOLEAN, i, elements[first + i]);
            }
        } else {
            target.copyFrom(view(source, false, first, count));
        }
    }

    /** Copies {@code count} elements from the start of a segment. */
    public static void copy(MemorySegment source, Buffer target, int first, int count) {
        if (target instanceof Buffer.Bools bools) {
            boolean[] elements = bools.write();
            for (int i = 0; i < count; i++) {
                elements[first + i] = source.get(ValueLayout.JAVA_BOOLEAN, i);
            }
        } else {
            MemorySegment view = view(target, true, first, count);
            view.copyFrom(source.asSlice(0, view.byteSize()));
        }
    }

    /** Whether every bit is zero. It stops at the first that is not. */
    public static boolean isZero(Buffer buffer) {
        int step = 4096;
        boolean[] noBools = new boolean[step];
        MemorySegment zeros = MemorySegment.ofArray(new long[step]);
        for (long at = 0; at < buffer.length(); at += step) {
            int first = (int) at;
            int count = Math.min(step, buffer.length() - first);
            boolean zero = buffer instanceof Buffer.Bools bools
                    ? Arrays.equals(bools.read(), first, first + count, noBools, 0, count)
                    : view(buffer, false, first, count)
                                    .mismatch(zeros.asSlice(
                                            0, (long) count * buffer.type().bytes()))
                            < 0;
            if (!zero) {
                return false;
            }
        }
        return true;
    }

    private static MemorySegment view(Buffer buffer, boolean write, int first, int count) {
        MemorySegment whole =
                switch (buffer) {
                    case Buffer.Bytes bytes -> MemorySegment.ofArray(write ? bytes.write() : bytes.read());
                    case Buffer.Shorts shorts -> MemorySegment.ofArray(write ? shorts.write() : shorts.read());
                    case Buffer.Ints ints -> MemorySegment.ofArray(write ? ints.write() : ints.read());
                    case Buffer.Longs longs -> MemorySegment.ofArray(write ? longs.write() : longs.read());
                    case Buffer.Floats floats -> MemorySegment.ofArray(write ? floats.write() : floats.read());
                    case Buffer.Doubles doubles -> MemorySegment.ofArray(write ? doubles.write() : doubles.read());
                    case Buffer.Bools _ -> throw new IllegalArgumentException("the JVM gives no view of bools");
                };
        long size = buffer.type().bytes();
        return whole.asSlice(first * size, count * size);
    }
}
