package dev.praline.kernels.array;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Shapes and indices as lists of atoms. */
public final class Extents {
    public static final Const ZERO = Const.of(0);
    public static final Const ONE = Const.of(1);

    /** The most elements that one array may have. */
    public static final int MOST_ELEMENTS = Integer.MAX_VALUE - 8;

    /** The size of a shape that has an extent that is no constant. */
    public static final int NOT_CONSTANT = -1;

    private Extents() {}

    public static List<Expr> of(int... constants) {
        List<Expr> atoms = new ArrayList<>(constants.length);
        for (int constant : constants) {
            atoms.add(Const.of(constant));
        }
        return atoms;
    }

    public static List<Expr> zeros(int rank) {
        return Collections.nCopies(rank, ZERO);
    }

    /** The number of elements, up to the largest int, or {@link #NOT_CONSTANT}. */
    public static int constantSize(List<Expr> shape) {
        long size = 1;
        for (Expr extent : shape) {
            if (!(extent instanceof Const constant)) {
                return NOT_CONSTANT;
            }
            size = Math.min(Integer.MAX_VALUE, size * Math.max(0, constant.bits()));
        }
        return (int) size;
    }

    /** Whether the shape is constant, with no more than so many elements. */
    public static boolean isAtMost(List<Expr> shape, int elements) {
        int size = constantSize(shape);
        return size != NOT_CONSTANT && size <= elements;
    }

    /** All indices of a constant shape, in row-major order. */
    public static List<List<Expr>> indices(List<Expr> shape) {
        List<List<Expr>> indices = new ArrayList<>();
        for (int offset = 0, size = constantSize(shape); offset < size; offset++) {
            Expr[] index = new Expr[shape.size()];
            for (int axis = index.length - 1, rest = offset; axis >= 0; axis--) {
                int extent = (int) ((Const) shape.get(axis)).bits();
                index[axis] = Const.of(rest % extent);
                rest /= extent;
            }
            indices.add(List.of(index));
        }
        return indices;
    }

    public static List<Expr> concat(List<Expr> first, List<Expr> second) {
        List<Expr> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    public static List<Expr> drop(List<Expr> shape, int axes) {
        return shape.subList(axes, shape.size());
    }
}
