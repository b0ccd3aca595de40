package dev.praline.il.arrays;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.runtime.Buffer;

/**
 * An array of scalars with at least one axis, in row-major order. Its elements may be only a part of its buffer: it may
 * be a view of a larger array, or have room to grow.
 */
public final class ArrayValue extends Aggregate {
    private final Buffer buffer;
    private final int start;

    public ArrayValue(int[] shape, Buffer buffer) {
        this(shape, buffer, 0);
    }

    public ArrayValue(int[] shape, Buffer buffer, int start) {
        super(shape);
        this.buffer = buffer;
        this.start = start;
    }

    /** A vector that takes over its elements. */
    public static ArrayValue ofInts(int[] elements) {
        return new ArrayValue(new int[] {elements.length}, new Buffer.Ints(elements));
    }

    public Buffer buffer() {
        return buffer;
    }

    /** The position of the first element in the buffer. */
    public int start() {
        return start;
    }

    /** A buffer with just its elements, for reading. It is a copy unless they fill their own. */
    @TruffleBoundary
    public Buffer elements() {
        int size = Shapes.size(shape());
        return size == buffer.length() ? buffer : copy(0, size);
    }

    private Buffer copy(int from, int count) {
        Buffer part = Buffer.allocate(buffer.type(), count);
        buffer.copyTo(start + from, part, 0, count);
        return part;
    }

    @Override
    Object row(int position) {
        if (shape().length == 1) {
            return Scalars.fromBits(buffer.type(), buffer.bitsAt(start + position));
        }
        int[] cell = Shapes.drop(shape(), 1);
        return new ArrayValue(cell, copy(position * Shapes.size(cell), Shapes.size(cell)));
    }
}
