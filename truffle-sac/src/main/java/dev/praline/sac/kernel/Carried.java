package dev.praline.sac.kernel;

import dev.praline.kernels.ir.Expr;
import java.util.ArrayList;
import java.util.List;

/** Small values that a loop carries from turn to turn, as mutable scalars. */
final class Carried {
    private final Emitter out;
    private final List<Value> models;
    private final List<Expr.Var> variables = new ArrayList<>();

    Carried(Emitter out, List<Value> initial) {
        this.out = out;
        this.models = initial;
        for (Expr element : elements(initial)) {
            variables.add(out.code.declare(element));
        }
    }

    static List<Expr> elements(List<Value> values) {
        List<Expr> elements = new ArrayList<>();
        for (Leaf leaf : Value.leaves(values)) {
            if (!leaf.isSmall()) {
                throw new Unstageable.Decline("a loop or a fold in it carries a large array from step to step");
            }
            elements.addAll(leaf.elements());
        }
        return elements;
    }

    /** Values shaped like the models, with these elements. */
    static List<Value> shapedLike(Emitter out, List<Value> models, List<Expr> elements) {
        List<Leaf> leaves = new ArrayList<>();
        int next = 0;
        for (Leaf model : Value.leaves(models)) {
            int size = Value.constantSize(model.shape());
            leaves.add(new Small(out, model.type(), model.shape(), elements.subList(next, next + size)));
            next += size;
        }
        return Value.rebuild(models, List.of(), leaves);
    }

    List<Expr.Var> variables() {
        return variables;
    }

    List<Value> read() {
        List<Expr> elements = new ArrayList<>();
        for (Expr.Var variable : variables) {
            elements.add(out.code.read(variable));
        }
        return shapedLike(out, models, elements);
    }

    boolean fits(List<Value> values) {
        List<Leaf> before = Value.leaves(models);
        List<Leaf> after = Value.leaves(values);
        boolean fits = true;
        for (int i = 0; i < before.size(); i++) {
            fits &= before.get(i).shape().equals(after.get(i).shape());
        }
        return fits;
    }

    void write(List<Value> values) {
        if (!fits(values)) {
            throw new Unstageable.Decline("a loop or a fold in it changes the shape of a value");
        }
        List<Expr> elements = elements(values);
        for (int i = 0; i < elements.size(); i++) {
            out.code.assign(variables.get(i), elements.get(i));
        }
    }
}
