package dev.praline.il.arrays;

import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.runtime.Buffer;

/** An array of scalars with at least one axis, in row-major order. */
public final class ArrayValue extends Aggregate {
    private final Buffer buffer;

    public ArrayValue(int[] shape, Buffer buffer) {
        super(shape);
        this.buffer = buffer;
    }

    /** A vector that takes over its elements. */
    public static ArrayValue ofInts(int[] elements) {
        return new ArrayValue(new int[] {elements.length}, new Buffer.Ints(elements));
    }

    public Buffer buffer() {
        return buffer;
    }

    @Override
    Object row(int position) {
        if (shape().length == 1) {
            return Scalars.fromBits(buffer.type(), buffer.bitsAt(position));
        }
        int[] cell = Shapes.drop(shape(), 1);
        Buffer part = Buffer.allocate(buffer.type(), Shapes.size(cell));
        buffer.copyTo(position * part.length(), part, 0, part.length());
        return new ArrayValue(cell, part);
    }
}
