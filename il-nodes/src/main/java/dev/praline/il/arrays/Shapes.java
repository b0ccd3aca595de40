package dev.praline.il.arrays;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import dev.praline.kernels.array.Extents;
import java.util.Arrays;

/**
 * Arithmetic on shapes and indices. Escape analysis runs before Graal unrolls a loop, and gives up on every array that
 * the loop touches. So each loop has a twin that is unrolled from the start, for a length that {@link #unrolls}; and
 * vectors, whose length may become known too late for that, take paths without loops.
 */
public final class Shapes {
    /** The most elements that one array may have. */
    public static final int MOST_ELEMENTS = Extents.MOST_ELEMENTS;

    /** The most turns of a loop that are unrolled. */
    public static final int MOST_UNROLLED = 16;

    public static final String NEGATIVE_EXTENT = "the shape %s has a negative extent";
    public static final String INDEX_TOO_LONG = "the index %s is too long for the shape %s";
    public static final String OUT_OF_BOUNDS = "the index %s is out of bounds for the shape %s";
    public static final String CELL_MISFIT = "a cell of the shape %s does not fit where the shape is %s";
    public static final String TOO_LARGE =
            "an array of the shape %s would have more than " + MOST_ELEMENTS + " elements";

    @CompilationFinal(dimensions = 1)
    static final int[] SCALAR = {};

    private Shapes() {}

    /** Whether the compiler knows a number of turns, and it is small. Never in the interpreter. */
    public static boolean unrolls(int turns) {
        return CompilerDirectives.isPartialEvaluationConstant(turns) && turns <= MOST_UNROLLED;
    }

    /** The shape of any value, which must not be changed. */
    public static int[] of(Object value) {
        return value instanceof Aggregate aggregate ? aggregate.shape() : SCALAR;
    }

    /** The number of elements of a shape that is known to be valid. */
    public static int size(int[] shape) {
        if (unrolls(shape.length)) {
            return unrolledSize(shape);
        } else if (shape.length == 1) {
            return shape[0];
        }
        int size = 1;
        for (int extent : shape) {
            size *= extent;
        }
        return size;
    }

    @ExplodeLoop
    private static int unrolledSize(int[] shape) {
        int size = 1;
        for (int extent : shape) {
            size *= extent;
        }
        return size;
    }

    /** The number of elements, or an error if no array can have this shape. */
    public static int checkedSize(int[] shape, Node at) {
        long size = shape.length == 1 ? shape[0] : saturatedSize(shape);
        if (size < 0) {
            throw error(at, NEGATIVE_EXTENT, shape);
        }
        if (size > MOST_ELEMENTS) {
            throw error(at, TOO_LARGE, shape);
        }
        return (int) size;
    }

    /** Negative if an extent is. */
    private static long saturatedSize(int[] shape) {
        if (unrolls(shape.length)) {
            return unrolledSaturatedSize(shape);
        }
        long size = 1;
        for (int extent : shape) {
            size = saturatedProduct(size, extent);
        }
        return size;
    }

    @ExplodeLoop
    private static long unrolledSaturatedSize(int[] shape) {
        long size = 1;
        for (int extent : shape) {
            size = saturatedProduct(size, extent);
        }
        return size;
    }

    private static long saturatedProduct(long size, int extent) {
        return extent < 0 || size < 0 ? -1 : Math.min(size * extent, 1L << 31);
    }

    /** The position of an index among all those of its length. */
    public static int offset(int[] index, int[] shape, Node at) {
        if (index.length > shape.length) {
            throw error(at, INDEX_TOO_LONG, index, shape);
        }
        if (unrolls(index.length)) {
            return unrolledOffset(index, shape, at);
        }
        int offset = 0;
        for (int axis = 0; axis < index.length; axis++) {
            offset = offset * shape[axis] + checked(index, shape, axis, at);
        }
        return offset;
    }

    @ExplodeLoop
    private static int unrolledOffset(int[] index, int[] shape, Node at) {
        int offset = 0;
        for (int axis = 0; axis < index.length; axis++) {
            offset = offset * shape[axis] + checked(index, shape, axis, at);
        }
        return offset;
    }

    /** The same, for an index of {@code rank} elements that is known to lie within the shape. */
    public static int uncheckedOffset(int[] index, int rank, int[] shape) {
        if (unrolls(rank)) {
            return unrolledUncheckedOffset(index, rank, shape);
        }
        int offset = 0;
        for (int axis = 0; axis < rank; axis++) {
            offset = offset * shape[axis] + index[axis];
        }
        return offset;
    }

    @ExplodeLoop
    private static int unrolledUncheckedOffset(int[] index, int rank, int[] shape) {
        int offset = 0;
        for (int axis = 0; axis < rank; axis++) {
            offset = offset * shape[axis] + index[axis];
        }
        return offset;
    }

    private static int checked(int[] index, int[] shape, int axis, Node at) {
        if (Integer.compareUnsigned(index[axis], shape[axis]) >= 0) {
            // This keeps the check in its place. Moved out of a loop, it would fail where a condition guards it.
            CompilerDirectives.transferToInterpreter();
            throw error(at, OUT_OF_BOUNDS, index, shape);
        }
        return index[axis];
    }

    public static int[] part(int[] whole, int from, int count) {
        if (!CompilerDirectives.isPartialEvaluationConstant(count) && count == 1) {
            return new int[] {whole[from]};
        }
        int[] part = new int[count];
        copy(whole, from, part, 0, count);
        return part;
    }

    /** A loop and not {@code arraycopy}, since Graal can still unroll it if it learns the count late. */
    private static void copy(int[] source, int from, int[] target, int to, int count) {
        if (unrolls(count)) {
            unrolledCopy(source, from, target, to, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            target[to + i] = source[from + i];
        }
    }

    @ExplodeLoop
    private static void unrolledCopy(int[] source, int from, int[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] = source[from + i];
        }
    }

    public static int[] drop(int[] shape, int axes) {
        return part(shape, axes, shape.length - axes);
    }

    public static int[] concat(int[] first, int[] second) {
        if (second.length == 0) {
            return first;
        }
        int[] both = new int[first.length + second.length];
        copy(first, 0, both, 0, first.length);
        copy(second, 0, both, first.length, second.length);
        return both;
    }

    /** Whether {@code whole} is {@code from} axes followed by {@code end}. */
    public static boolean endsWith(int[] whole, int from, int[] end) {
        if (whole.length != from + end.length) {
            return false;
        } else if (unrolls(end.length)) {
            return unrolledEndsWith(whole, from, end);
        } else if (end.length <= 1) {
            return end.length == 0 || whole[from] == end[0];
        }
        boolean same = true;
        for (int i = 0; same && i < end.length; i++) {
            same = whole[from + i] == end[i];
        }
        return same;
    }

    @ExplodeLoop
    private static boolean unrolledEndsWith(int[] whole, int from, int[] end) {
        int differences = 0;
        for (int i = 0; i < end.length; i++) {
            differences |= whole[from + i] ^ end[i];
        }
        return differences == 0;
    }

    static void requireCell(int[] array, int rank, int[] cell, Node at) {
        if (!endsWith(array, rank, cell)) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            throw error(at, CELL_MISFIT, cell, drop(array, rank));
        }
    }

    /** It invalidates compiled code, because Graal moves only such checks out of loops. */
    public static GuestError error(Node at, String format, int[] shape) {
        CompilerDirectives.transferToInterpreterAndInvalidate();
        return GuestError.format(at, format, text(shape));
    }

    public static GuestError error(Node at, String format, int[] first, int[] second) {
        CompilerDirectives.transferToInterpreterAndInvalidate();
        return GuestError.format(at, format, text(first), text(second));
    }

    @TruffleBoundary
    public static String text(int[] vector) {
        return Arrays.toString(vector).replace(" ", "");
    }
}
