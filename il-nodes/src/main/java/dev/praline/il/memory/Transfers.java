package dev.praline.il.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.kernels.device.Segments;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.lang.foreign.MemorySegment;

/** Moves scalars between memory and the typed buffers of kernels and other languages. */
public final class Transfers {
    private Transfers() {}

    @TruffleBoundary
    public static Buffer read(Reference source, ScalarType type, int length) {
        Buffer elements = Buffer.allocate(type, length);
        fill(elements, MemorySegment.ofBuffer(source.bytes((long) length * type.bytes(), false)));
        return elements;
    }

    @TruffleBoundary
    public static void write(Buffer elements, Reference target) {
        drain(
                elements,
                MemorySegment.ofBuffer(
                        target.bytes((long) elements.length() * elements.type().bytes(), true)));
    }

    /** One scalar, boxed. */
    @TruffleBoundary
    public static Object scalar(Reference source, ScalarType type) {
        return LoadNode.read(type, source, null);
    }

    /** Replaces all elements, so those on a device are not fetched first. */
    static void fill(Buffer elements, MemorySegment source) {
        if (elements.residence() != null) {
            elements.residence().discard();
        }
        Segments.copy(source, elements, 0, elements.length());
    }

    /** Copies all elements out, and leaves a copy on a device valid. */
    static void drain(Buffer elements, MemorySegment target) {
        Segments.copy(elements, 0, elements.length(), target);
    }
}
