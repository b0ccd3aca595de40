package dev.praline.kernels.array.lower;

import dev.praline.kernels.array.Extents;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the elements of an array are.
 *
 * @param start the position of the first
 * @param strides for each axis, the distance between neighbours; empty if the elements are in row-major order
 */
record Storage(ArrayVar buffer, Expr start, List<Expr> strides) {
    static Storage whole(ArrayVar buffer) {
        return new Storage(buffer, Extents.ZERO, List.of());
    }

    boolean isContiguous() {
        return strides.isEmpty();
    }

    Storage in(ArrayVar other) {
        return new Storage(other, start, strides);
    }

    /** The position of an element, or of the first of a row. */
    Expr position(List<Expr> index, List<Expr> shape) {
        Expr position = Extents.ZERO;
        for (int axis = 0; axis < (isContiguous() ? shape.size() : index.size()); axis++) {
            Expr component = axis < index.size() ? index.get(axis) : Extents.ZERO;
            position = isContiguous()
                    ? sum(product(position, shape.get(axis)), component)
                    : sum(position, product(component, strides.get(axis)));
        }
        return sum(start, position);
    }

    /** A row of a contiguous array. */
    Storage row(List<Expr> index, List<Expr> shape) {
        return new Storage(buffer, position(index, shape), List.of());
    }

    /** The strides, spelled out even for row-major order. */
    List<Expr> strides(List<Expr> shape) {
        List<Expr> all = new ArrayList<>(strides);
        for (int axis = all.size(); axis < shape.size(); axis++) {
            all.add(size(Extents.drop(shape, axis + 1)));
        }
        return all;
    }

    boolean isSameAs(Storage other) {
        return buffer.equals(other.buffer) && start.equals(other.start) && strides.equals(other.strides);
    }

    static Expr size(List<Expr> shape) {
        Expr size = Extents.ONE;
        for (Expr extent : shape) {
            size = product(size, extent);
        }
        return size;
    }

    static Expr sum(Expr left, Expr right) {
        if (left instanceof Const x && right instanceof Const y) {
            return Const.of((int) (x.bits() + y.bits()));
        }
        return is(left, 0) ? right : is(right, 0) ? left : new Expr.Binary(BinaryOp.ADD, left, right);
    }

    static Expr product(Expr left, Expr right) {
        if (left instanceof Const x && right instanceof Const y) {
            return Const.of((int) (x.bits() * y.bits()));
        }
        return is(left, 0) || is(right, 1) ? left : is(left, 1) ? right : new Expr.Binary(BinaryOp.MUL, left, right);
    }

    private static boolean is(Expr expr, int value) {
        return expr instanceof Const constant && constant.bits() == value;
    }
}
