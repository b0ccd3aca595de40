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

    Stored(Emitter out, ArrayVar array, List<Expr> shape) {
        this(out, array, shape, null);
    }

    private Stored(Emitter out, ArrayVar array, List<Expr> shape, Expr start) {
        super(out, array.element(), shape);
        this.array = array;
        this.start = start;
    }

    static Stored allocate(Emitter out, ScalarType type, List<Expr> shape) {
        return new Stored(out, out.code.allocate(type, out.checkedSize(shape)), shape);
    }

    ArrayVar array() {
        return array;
    }

    boolean isWholeInput() {
        return start == null && out.samples.isInput(array) && !out.tables.containsKey(array);
    }

    Stored reshaped(List<Expr> shape) {
        return new Stored(out, array, shape, start);
    }

    private Expr position(Expr offset) {
        return start == null ? offset : out.code.add(start, offset);
    }

    @Override
    Expr at(List<Expr> index) {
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
                        out, array, rest, position(out.code.multiply(out.offset(prefix, shape()), out.size(rest))));
    }

    @Override
    Stored whole() {
        return start == null ? this : super.whole();
    }
}
