package dev.praline.sac.kernel;

import dev.praline.kernels.ir.Expr;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The values that a loop carries from turn to turn: small ones as mutable scalars, large ones in workspaces. */
final class Carried {
    private final Emitter out;
    private final List<Value> models;
    private final List<Expr.Var> variables = new ArrayList<>();
    private final List<Stored> arrays = new ArrayList<>();
    /** For each array, room for its next value while the present one is still read. */
    private final List<Stored> drafts = new ArrayList<>();

    Carried(Emitter out, Site site, List<Value> initial) {
        this.out = out;
        this.models = initial;
        for (Leaf leaf : Value.leaves(initial)) {
            if (leaf.isSmall()) {
                leaf.elements().forEach(element -> variables.add(out.code.declare(element)));
            } else {
                arrays.add(out.workspaces.claim(leaf, site));
                drafts.add(Stored.allocate(out, leaf.type(), leaf.shape()));
            }
        }
    }

    /** The elements of small values. */
    static List<Expr> elements(List<Value> values) {
        List<Expr> elements = new ArrayList<>();
        for (Leaf leaf : Value.leaves(values)) {
            elements.addAll(leaf.elements());
        }
        return elements;
    }

    /** Values shaped like the models, with these elements for their small leaves and these large ones. */
    static List<Value> shapedLike(Emitter out, List<Value> models, List<Expr> elements, List<Stored> large) {
        List<Leaf> leaves = new ArrayList<>();
        Iterator<Stored> arrays = large.iterator();
        int next = 0;
        for (Leaf model : Value.leaves(models)) {
            int size = model.isSmall() ? Value.constantSize(model.shape()) : 0;
            leaves.add(
                    model.isSmall()
                            ? new Small(out, model.type(), model.shape(), elements.subList(next, next + size))
                            : arrays.next());
            next += size;
        }
        return Value.rebuild(models, List.of(), leaves);
    }

    List<Expr.Var> variables() {
        return variables;
    }

    /** The values at the start of a turn, or after the last. */
    List<Value> read() {
        List<Expr> elements = new ArrayList<>();
        for (Expr.Var variable : variables) {
            elements.add(out.code.read(variable));
        }
        arrays.replaceAll(out.workspaces::renew);
        return shapedLike(out, models, elements, arrays);
    }

    /** Whether values are small and have the shapes of those that are carried. */
    boolean fits(List<Value> values) {
        List<Leaf> before = Value.leaves(models);
        List<Leaf> after = Value.leaves(values);
        boolean fits = arrays.isEmpty();
        for (int i = 0; i < before.size(); i++) {
            fits &= before.get(i).shape().equals(after.get(i).shape());
        }
        return fits;
    }

    void write(List<Value> values) {
        List<Leaf> before = Value.leaves(models);
        List<Expr> elements = new ArrayList<>();
        List<Integer> replaced = new ArrayList<>();
        int array = 0;
        Iterator<Leaf> next = Value.leaves(values).iterator();
        for (Leaf model : before) {
            Leaf leaf = next.next();
            if (!leaf.shape().equals(model.shape()) && !out.holds(out.equal(leaf.shape(), model.shape()))) {
                throw new Unstageable.Decline("a loop or a fold in it changes the shape of a value");
            }
            if (model.isSmall()) {
                Value.indices(model.shape()).forEach(index -> elements.add(leaf.at(index)));
                continue;
            }
            if (leaf instanceof Stored same
                    && same.isWhole()
                    && same.array().equals(arrays.get(array).array())) {
                out.workspaces.requirePresent(same);
            } else {
                leaf.writeTo(drafts.get(array), List.of());
                replaced.add(array);
            }
            array++;
        }
        for (int i : replaced) {
            drafts.get(i).writeTo(arrays.get(i), List.of());
        }
        for (int i = 0; i < elements.size(); i++) {
            out.code.assign(variables.get(i), elements.get(i));
        }
    }
}
