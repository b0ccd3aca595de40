package dev.praline.il.arrays;

import com.oracle.truffle.api.nodes.Node;

/**
 * The operations on all values of one element type, whatever their shape. A layout is a constant of the code that uses
 * it, so the compiler resolves its methods. Arguments are borrowed and results are owned, unless a method says more.
 */
public abstract sealed class Layout permits FlatLayout, RecordLayout, ReferenceLayout {
    public abstract void retain(Object value);

    public abstract void release(Object value);

    /** The element or subarray at a position among all indices of length {@code rank}, which is at least 1. */
    public abstract Object cell(Object array, int rank, int offset);

    /** Replaces such a cell in an array that has one holder. */
    public abstract void put(Object array, int rank, int offset, Object cell, Node at);

    /** An array of cells shaped like the sample. The frame has at least one axis; the contents are unspecified. */
    public abstract Object allocate(int[] frame, Object sample, Node at);

    /** How many scalars or references a value holds. */
    public abstract long elements(Object value);

    /** Whether any part of an array has another holder. */
    public abstract boolean isShared(Object array);

    /** Consumes an array, and gives an equal one with one holder. */
    public abstract Object exclusive(Object array, Node at);

    /** Consumes a value, and gives it with its first {@code rank} axes replaced by others of the same size. */
    public abstract Object reshape(Object value, int rank, int[] frame);

    public abstract Object zero(int[] shape, Node at);

    /** Zeros in the shape of a sample, whose fields may have any extents. */
    public Object zeroLike(Object sample, Node at) {
        return zero(Shapes.of(sample), at);
    }

    /** An array that has the same cell at every index of the frame. */
    public Object filled(int[] frame, Object cell, Node at) {
        Object array = allocate(frame, cell, at);
        int count = Shapes.size(frame);
        for (int offset = 0; offset < count; offset++) {
            put(array, frame.length, offset, cell, at);
        }
        return array;
    }
}
