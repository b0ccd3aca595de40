package dev.praline.sac.kernel;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;

/** Consecutive elements of an array in memory. */
final class Stored extends Leaf {
    private final ArrayVar array;
    /** Null if it is the whole array. */
    private final Expr start;
    /** Null unless the array is updated in place. */
    private final Workspaces.State state;

    Stored(Emitter out, ArrayVar array, List<Expr> shape) {
        this(out, array, shape, null, null);
    }

    private Stored(Emitter out, ArrayVar array, List<Expr> shape, Expr start, Workspaces.State state) {
        super(out, array.element(), shape);
        this.array = array;
        this.start = start;
        this.state = state;
    }

    static Stored allocate(Emitter out, ScalarType type, List<Expr> shape) {
        return new Stored(out, out.code.allocate(type, out.checkedSize(shape)), shape);
    }

    static Stored copyOf(Leaf leaf) {
        Stored copy = allocate(leaf.out, leaf.type(), leaf.shape());
        leaf.writeTo(copy, List.of());
        return copy;
    }

    ArrayVar array() {
        return array;
    }

    Workspaces.State state() {
        return state;
    }

    boolean isWhole() {
        return start == null;
    }

    boolean isWholeInput() {
        return isWhole() && out.samples.isInput(array) && !out.tables.containsKey(array);
    }

    Stored reshaped(List<Expr> shape) {
        return new Stored(out, array, shape, start, state);
    }

    Stored in(Workspaces.State next) {
        return new Stored(out, array, shape(), start, next);
    }

    private Expr position(Expr offset) {
        return isWhole() ? offset : out.code.add(start, offset);
    }

    @Override
    Expr at(List<Expr> index) {
        out.workspaces.requirePresent(this);
        out.spend(1);
        return out.code.load(array, position(out.offset(index, shape())));
    }

    void store(List<Expr> index, Expr value) {
        out.code.store(array, position(out.offset(index, shape())), value);
    }

    @Override
    Leaf part(List<Expr> prefix) {
        List<Expr> rest = shape().subList(prefix.size(), rank());
        return Value.isSmall(rest)
                ? super.part(prefix)
                : new Stored(
                        out,
                        array,
                        rest,
                        position(out.code.multiply(out.offset(prefix, shape()), out.size(rest))),
                        state);
    }

    @Override
    Stored whole() {
        out.workspaces.requirePresent(this);
        return isWhole() ? this : super.whole();
    }
}
