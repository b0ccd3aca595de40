package dev.praline.il.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.lang.foreign.MemorySegment;

/** Moves scalars between memory and the typed buffers of kernels and other languages. */
public final class Transfers {
    private Transfers() {}

    @TruffleBoundary
    public static Buffer read(Reference source, ScalarType type, int length) {
        Buffer elements = Buffer.allocate(type, length);
        segment(elements).copyFrom(MemorySegment.ofBuffer(source.bytes((long) length * type.bytes(), false)));
        return elements;
    }

    @TruffleBoundary
    public static void write(Buffer elements, Reference target) {
        MemorySegment.ofBuffer(
                        target.bytes((long) elements.length() * elements.type().bytes(), true))
                .copyFrom(segment(elements));
    }

    /** One scalar, boxed. */
    @TruffleBoundary
    public static Object scalar(Reference source, ScalarType type) {
        return LoadNode.read(type, source, null);
    }

    private static MemorySegment segment(Buffer elements) {
        return switch (elements) {
            case Buffer.Bytes bytes -> MemorySegment.ofArray(bytes.write());
            case Buffer.Shorts shorts -> MemorySegment.ofArray(shorts.write());
            case Buffer.Ints ints -> MemorySegment.ofArray(ints.write());
            case Buffer.Longs longs -> MemorySegment.ofArray(longs.write());
            case Buffer.Floats floats -> MemorySegment.ofArray(floats.write());
            case Buffer.Doubles doubles -> MemorySegment.ofArray(doubles.write());
            case Buffer.Bools _ -> throw new IllegalArgumentException("memory holds no bools");
        };
    }
}
