package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** What a term stands for while it is specialised. Its rank is known, and its extents are atoms. */
sealed interface Value {
    /** The most elements of an array that is held as scalars. */
    int MOST_SCALARS = 32;

    /** A longer axis is better as a loop. */
    int LONGEST_SMALL_AXIS = 16;

    List<Expr> shape();

    default int rank() {
        return shape().size();
    }

    /** A scalar, or an array of scalars. */
    sealed interface Leaf extends Value {
        ScalarType type();
    }

    /** A scalar, or a few of them in a constant shape. */
    record Small(ScalarType type, List<Expr> shape, List<Expr> elements) implements Leaf {}

    /** @param shape equal to that of the array, but it may have constants where that has variables */
    record Large(Array array, List<Expr> shape) implements Leaf {
        Large(Array array) {
            this(array, array.shape());
        }

        @Override
        public ScalarType type() {
            return array.element();
        }
    }

    /** A struct or an array of them, field by field. The shape of each field starts with that of the whole. */
    record Struct(int axes, List<Value> fields) implements Value {
        @Override
        public List<Expr> shape() {
            return fields.getFirst().shape().subList(0, axes);
        }
    }

    /** A string, a file or the like, which can only be handed to an external function. */
    record Opaque(Supplier<Object> fetch) implements Value {
        @Override
        public List<Expr> shape() {
            return List.of();
        }
    }

    /** A value that an array program cannot hold. That matters only if it is used. */
    record Unknown(String reason) implements Value {
        @Override
        public List<Expr> shape() {
            throw new Refusal(reason);
        }
    }

    static Small scalar(Expr atom) {
        return new Small(atom.type(), List.of(), List.of(atom));
    }

    static Small vector(List<Expr> ints) {
        return new Small(ScalarType.I32, List.of(Const.of(ints.size())), ints);
    }

    static boolean isSmall(List<Expr> shape) {
        for (Expr extent : shape) {
            if (!(extent instanceof Const length && length.bits() <= LONGEST_SMALL_AXIS)) {
                return false;
            }
        }
        return Extents.isAtMost(shape, MOST_SCALARS);
    }

    default List<Leaf> leaves() {
        if (this instanceof Leaf leaf) {
            return List.of(leaf);
        } else if (this instanceof Struct struct) {
            return leaves(struct.fields);
        }
        throw new Refusal(this instanceof Unknown unknown ? unknown.reason : Reasons.OPAQUE);
    }

    static List<Leaf> leaves(List<Value> values) {
        List<Leaf> leaves = new ArrayList<>();
        for (Value value : values) {
            leaves.addAll(value.leaves());
        }
        return leaves;
    }

    /** The same structure with other leaves, which have some more or fewer axes in front. */
    default Value with(Iterator<? extends Leaf> leaves, int moreAxes) {
        return this instanceof Struct struct
                ? new Struct(struct.axes + moreAxes, with(struct.fields, leaves, moreAxes))
                : leaves.next();
    }

    static List<Value> with(List<Value> models, Iterator<? extends Leaf> leaves, int moreAxes) {
        List<Value> values = new ArrayList<>();
        for (Value model : models) {
            values.add(model.with(leaves, moreAxes));
        }
        return values;
    }

    default Value map(int moreAxes, UnaryOperator<Leaf> change) {
        List<Leaf> leaves = new ArrayList<>(leaves());
        leaves.replaceAll(change);
        return with(leaves.iterator(), moreAxes);
    }
}
