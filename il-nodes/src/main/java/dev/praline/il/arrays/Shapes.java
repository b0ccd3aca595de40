package dev.praline.il.arrays;

import dev.praline.kernels.array.Extents;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import java.util.Arrays;

/**
 * Arithmetic on shapes and indices. Vectors take paths without loops: escape analysis runs before Graal unrolls a loop,
 * and gives up on every array that the loop touches.
 */
public final class Shapes {
    /** The most elements that one array may have. */
    public static final int MOST_ELEMENTS = Extents.MOST_ELEMENTS;

    public static final String NEGATIVE_EXTENT = "the shape %s has a negative extent";
    public static final String INDEX_TOO_LONG = "the index %s is too long for the shape %s";
    public static final String OUT_OF_BOUNDS = "the index %s is out of bounds for the shape %s";
    public static final String CELL_MISFIT = "a cell of the shape %s does not fit where the shape is %s";
    public static final String TOO_LARGE = "an array of the shape %s would have more than " + MOST_ELEMENTS + " elements";

    @CompilationFinal(dimensions = 1)
    static final int[] SCALAR = {};

    private Shapes() {}

    /** The shape of any value, which must not be changed. */
    public static int[] of(Object value) {
        return value instanceof Aggregate aggregate ? aggregate.shape() : SCALAR;
    }

    /** The number of elements of a shape that is known to be valid. */
    public static int size(int[] shape) {
        if (shape.length == 1) {
            return shape[0];
        }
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
        long size = 1;
        for (int extent : shape) {
            size = extent < 0 || size < 0 ? -1 : Math.min(size * extent, 1L << 31);
        }
        return size;
    }

    /** The position of an index among all those of its length. */
    public static int offset(int[] index, int[] shape, Node at) {
        if (index.length > shape.length) {
            throw error(at, INDEX_TOO_LONG, index, shape);
        }
        if (index.length == 1) {
            return checked(index, shape, 0, at);
        }
        int offset = 0;
        for (int axis = 0; axis < index.length; axis++) {
            offset = offset * shape[axis] + checked(index, shape, axis, at);
        }
        return offset;
    }

    private static int checked(int[] index, int[] shape, int axis, Node at) {
        if (index[axis] < 0 || index[axis] >= shape[axis]) {
            throw error(at, OUT_OF_BOUNDS, index, shape);
        }
        return index[axis];
    }

    /** Here and below, a loop and not {@code arraycopy}: Graal can still unroll it for the other small ranks. */
    public static int[] part(int[] whole, int from, int count) {
        if (count == 1) {
            return new int[] {whole[from]};
        }
        int[] part = new int[count];
        for (int i = 0; i < count; i++) {
            part[i] = whole[from + i];
        }
        return part;
    }

    public static int[] drop(int[] shape, int axes) {
        return part(shape, axes, shape.length - axes);
    }

    public static int[] concat(int[] first, int[] second) {
        if (second.length == 0) {
            return first;
        }
        int[] both = new int[first.length + second.length];
        for (int i = 0; i < both.length; i++) {
            both[i] = i < first.length ? first[i] : second[i - first.length];
        }
        return both;
    }

    /** Whether {@code whole} is {@code from} axes followed by {@code end}. */
    public static boolean endsWith(int[] whole, int from, int[] end) {
        boolean same = whole.length == from + end.length;
        if (end.length <= 1) {
            return same && (end.length == 0 || whole[from] == end[0]);
        }
        for (int i = 0; same && i < end.length; i++) {
            same = whole[from + i] == end[i];
        }
        return same;
    }

    static void requireCell(int[] array, int rank, int[] cell, Node at) {
        if (!endsWith(array, rank, cell)) {
            CompilerDirectives.transferToInterpreter();
            throw error(at, CELL_MISFIT, cell, drop(array, rank));
        }
    }

    public static GuestError error(Node at, String format, int[] shape) {
        CompilerDirectives.transferToInterpreter();
        return GuestError.format(at, format, text(shape));
    }

    public static GuestError error(Node at, String format, int[] first, int[] second) {
        CompilerDirectives.transferToInterpreter();
        return GuestError.format(at, format, text(first), text(second));
    }

    @TruffleBoundary
    public static String text(int[] vector) {
        return Arrays.toString(vector).replace(" ", "");
    }
}
