package dev.praline.sac.kernel;

import dev.praline.kernels.ir.Expr;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;

/** A value while a region is evaluated symbolically. Its rank is known, and its extents are atoms. */
sealed interface Value permits Leaf, Value.Struct {
    /** The most elements of an array that is held as scalars. */
    int MOST_SCALARS = 32;

    List<Expr> shape();

    default int rank() {
        return shape().size();
    }

    /** A struct or an array of them, field by field. */
    record Struct(List<Expr> shape, List<Value> fields) implements Value {}

    /** The same structure with its first axes replaced, and with each leaf replaced in order. */
    default Value map(int axes, List<Expr> frame, UnaryOperator<Leaf> change) {
        if (this instanceof Leaf leaf) {
            return change.apply(leaf);
        }
        List<Value> fields = new ArrayList<>();
        for (Value field : ((Struct) this).fields()) {
            fields.add(field.map(axes, frame, change));
        }
        return new Struct(concat(frame, shape().subList(axes, rank())), fields);
    }

    /** The cell at an index that is in bounds. */
    default Value cell(List<Expr> index) {
        return index.isEmpty()
                ? this
                : this instanceof Leaf leaf ? leaf.part(index) : map(index.size(), List.of(), leaf -> leaf.part(index));
    }

    default List<Leaf> leaves() {
        return this instanceof Leaf leaf ? List.of(leaf) : leaves(((Struct) this).fields());
    }

    static List<Leaf> leaves(List<Value> values) {
        List<Leaf> leaves = new ArrayList<>();
        for (Value value : values) {
            leaves.addAll(value.leaves());
        }
        return leaves;
    }

    /** Values of the same structure, under a frame of further axes, with other leaves. */
    static List<Value> rebuild(List<Value> models, List<Expr> frame, List<? extends Leaf> leaves) {
        Iterator<? extends Leaf> next = leaves.iterator();
        List<Value> values = new ArrayList<>();
        for (Value model : models) {
            values.add(model instanceof Leaf ? next.next() : model.map(0, frame, leaf -> next.next()));
        }
        return values;
    }

    default boolean isSmall() {
        for (Leaf leaf : leaves()) {
            if (!isSmall(leaf.shape())) {
                return false;
            }
        }
        return true;
    }

    static boolean isSmall(List<Expr> shape) {
        return constantSize(shape) >= 0 && constantSize(shape) <= MOST_SCALARS;
    }

    /** -1 unless every extent is a constant. */
    static int constantSize(List<Expr> shape) {
        long size = 1;
        for (Expr extent : shape) {
            if (!(extent instanceof Expr.Const constant)) {
                return -1;
            }
            size = Math.min(Integer.MAX_VALUE, size * Math.max(0, constant.bits()));
        }
        return (int) size;
    }

    /** All indices of a constant shape, in row-major order. */
    static List<List<Expr>> indices(List<Expr> shape) {
        List<List<Expr>> indices = new ArrayList<>();
        for (int offset = 0; offset < constantSize(shape); offset++) {
            Expr[] index = new Expr[shape.size()];
            for (int axis = index.length - 1, rest = offset; axis >= 0; axis--) {
                int extent = (int) ((Expr.Const) shape.get(axis)).bits();
                index[axis] = Expr.Const.of(rest % extent);
                rest /= extent;
            }
            indices.add(List.of(index));
        }
        return indices;
    }

    static List<Expr> concat(List<Expr> first, List<Expr> second) {
        List<Expr> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
