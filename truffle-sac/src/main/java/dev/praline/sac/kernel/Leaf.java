package dev.praline.sac.kernel;

import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A scalar, or an array of scalars. */
abstract sealed class Leaf implements Value permits Small, Stored, View, Producer.Result {
    final Emitter out;
    /** The scope in which it came to be. */
    final Scope home;

    private final ScalarType type;
    private final List<Expr> shape;
    private final int age;
    private Stored copy;

    Leaf(Emitter out, ScalarType type, List<Expr> shape) {
        this.out = out;
        this.home = out.code.current();
        this.type = type;
        this.shape = shape;
        this.age = out.tick();
    }

    final ScalarType type() {
        return type;
    }

    @Override
    public final List<Expr> shape() {
        return shape;
    }

    /** Lower for a value that was made earlier. */
    final int age() {
        return age;
    }

    /** The element at a whole index that is in bounds. */
    abstract Expr at(List<Expr> index);

    /** The element or subarray at an index that is in bounds. */
    Leaf part(List<Expr> prefix) {
        return prefix.size() == rank()
                ? Small.scalar(out, at(prefix))
                : View.of(out, type, shape.subList(prefix.size(), rank()), rest -> at(Value.concat(prefix, rest)));
    }

    /** The elements of a small one. */
    List<Expr> elements() {
        List<Expr> elements = new ArrayList<>();
        for (List<Expr> index : Value.indices(shape)) {
            elements.add(at(index));
        }
        return elements;
    }

    /** The same elements, as the whole of an array in memory. */
    Stored whole() {
        if (copy == null) {
            Scope outer = out.code.enter(home);
            copy = Stored.copyOf(this);
            out.code.enter(outer);
        }
        return copy;
    }

    /** Stores its elements as the cell of an array. */
    final void writeTo(Stored target, List<Expr> prefix) {
        if (Value.isSmall(shape) && !(this instanceof Producer.Result)) {
            Iterator<Expr> elements = elements().iterator();
            for (List<Expr> index : Value.indices(shape)) {
                target.store(Value.concat(prefix, index), elements.next());
            }
        } else {
            out.forEach(null, shape, index -> target.store(Value.concat(prefix, index), at(index)));
        }
    }
}
