package dev.praline.sac.kernel;

import dev.praline.kernels.ir.Expr;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.tree.Walker;
import dev.praline.sac.types.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates the terms and steps of one call symbolically. */
final class Evaluator {
    private static final int DEEPEST_RECURSION = 8;

    final Emitter out;
    final Site site;
    private final Map<Variable, Value> variables;

    Evaluator(Emitter out, Site site, Map<Variable, Value> variables) {
        this.out = out;
        this.site = site;
        this.variables = variables;
    }

    /** One whose assignments do not reach this. */
    Evaluator copy() {
        return new Evaluator(out, site, new HashMap<>(variables));
    }

    /** Null if it has no value that a kernel could hold. */
    Value get(Variable variable) {
        return variables.get(variable);
    }

    void set(Variable variable, Value value) {
        variables.put(variable, value);
    }

    static Value present(Value value) {
        if (value == null) {
            throw new Unstageable.Decline("the shape of an array in it depends on computed values");
        }
        return value;
    }

    Value value(Term term) {
        if (term instanceof Term.Read read) {
            return read(read);
        } else if (term instanceof Term.Constant constant) {
            return Small.scalar(out, new Expr.Const(constant.primitive().scalar(), constant.bits()));
        }
        return values(term).getFirst();
    }

    /** The checker has put the extents that it knows into the code, so the array takes them too. */
    private Value read(Term.Read read) {
        Value value = present(variables.get(read.variable()));
        if (value instanceof Stored stored && read.type().shape().hasRank()) {
            List<Expr> shape = new ArrayList<>(stored.shape());
            for (int axis = 0; axis < shape.size(); axis++) {
                int extent = read.type().shape().extent(axis);
                shape.set(axis, extent == Shape.UNKNOWN ? shape.get(axis) : Expr.Const.of(extent));
            }
            return shape.equals(stored.shape()) ? value : stored.reshaped(shape);
        }
        return value;
    }

    Expr scalar(Term term) {
        return ((Leaf) value(term)).at(List.of());
    }

    /** An int or an int vector, whose length has to be known. */
    List<Expr> ints(Term term) {
        Leaf leaf = (Leaf) value(term);
        if (leaf instanceof Small) {
            return leaf.elements();
        }
        int length = out.demand(leaf.shape().getFirst());
        if (length > Value.MOST_SCALARS) {
            throw new Unstageable.Decline("it has an index with more than " + Value.MOST_SCALARS + " axes");
        }
        List<Expr> ints = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            ints.add(leaf.at(List.of(Expr.Const.of(i))));
        }
        return ints;
    }

    List<Value> each(List<Term> terms) {
        List<Value> values = new ArrayList<>();
        for (Term term : terms) {
            values.add(value(term));
        }
        return values;
    }

    List<Value> values(Term term) {
        if (term instanceof Term.Read || term instanceof Term.Constant) {
            return List.of(value(term));
        } else if (term instanceof Term.Call call) {
            return call(call);
        } else if (term instanceof Term.Block block) {
            run(block.steps());
            return values(block.result());
        } else if (term instanceof Term.With with) {
            return new WithStager(this, with).values(false);
        } else if (term instanceof Term.Tuple tuple) {
            return each(tuple.members());
        } else if (term instanceof Term.Conditional choice) {
            Expr condition = scalar(choice.condition());
            if (condition instanceof Expr.Const known) {
                return values(known.bits() != 0 ? choice.ifTrue() : choice.ifFalse());
            }
            List<Value> values =
                    Choices.choose(out, condition, () -> values(choice.ifTrue()), () -> values(choice.ifFalse()));
            values.forEach(Evaluator::present);
            return values;
        } else if (term instanceof Term.Fail) {
            throw new Unstageable.Diverges();
        }
        return List.of(new ArrayStager(this).value(term));
    }

    private List<Value> call(Term.Call call) {
        if (site.callsOf(call.routine()) >= DEEPEST_RECURSION) {
            throw new Unstageable.Decline(
                    "it calls the recursive function `" + call.routine().name() + "`");
        }
        Map<Variable, Value> parameters = new HashMap<>();
        for (int i = 0; i < call.arguments().size(); i++) {
            parameters.put(
                    call.routine().parameters().get(i), value(call.arguments().get(i)));
        }
        return new Evaluator(out, site.child(call, call.place()), parameters)
                .values(call.routine().body());
    }

    void run(List<Step> steps) {
        for (Step step : steps) {
            if (step instanceof Step.Assign assign) {
                List<Value> values = values(assign.value());
                for (int i = 0; i < assign.targets().size(); i++) {
                    variables.put(assign.targets().get(i), values.get(i));
                }
            } else if (step instanceof Step.If branch) {
                branch(branch);
            } else {
                new LoopStager(this, (Step.Loop) step).run();
            }
        }
    }

    private void branch(Step.If branch) {
        Expr condition = scalar(branch.condition());
        if (condition instanceof Expr.Const known) {
            run(known.bits() != 0 ? branch.then() : branch.otherwise());
            return;
        }
        List<Variable> targets = new ArrayList<>(Walker.targets(List.of(branch)));
        List<Value> values = Choices.choose(
                out, condition, () -> after(branch.then(), targets), () -> after(branch.otherwise(), targets));
        for (int i = 0; i < targets.size(); i++) {
            variables.put(targets.get(i), values.get(i));
        }
    }

    private List<Value> after(List<Step> steps, List<Variable> targets) {
        Evaluator way = copy();
        way.run(steps);
        List<Value> values = new ArrayList<>();
        for (Variable target : targets) {
            values.add(way.get(target));
        }
        return values;
    }
}
