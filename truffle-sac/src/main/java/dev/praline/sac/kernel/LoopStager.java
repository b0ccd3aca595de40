package dev.praline.sac.kernel;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.sac.tree.ScalarOp;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.tree.Walker;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Evaluates a sequential loop inside a cell. */
final class LoopStager {
    private static final int MOST_UNROLLED = 8;
    private static final int TYPICAL_TRIPS = 32;

    private final Evaluator evaluator;
    private final Emitter out;
    private final Step.Loop loop;
    private final Set<Variable> targets;
    private final List<Variable> kept = new ArrayList<>();
    private Carried carried;

    LoopStager(Evaluator evaluator, Step.Loop loop) {
        this.evaluator = evaluator;
        this.out = evaluator.out;
        this.loop = loop;
        this.targets = Walker.targets(loop.body());
    }

    void run() {
        if (!loop.testFirst()) {
            evaluator.run(loop.body());
        }
        Variable counter = counter();
        if (counter != null) {
            count(counter);
        } else {
            repeat();
        }
    }

    /** The variable of a loop such as {@code for (...; i < n; i++)}, or null. */
    private Variable counter() {
        if (!(loop.condition() instanceof Term.Apply test
                && test.op() instanceof ScalarOp.Compare(Comparison op, boolean swapped)
                && !swapped
                && (op == Comparison.LT || op == Comparison.LE)
                && test.operands().getFirst() instanceof Term.Read read
                && read.type().equals(Type.INT)
                && !loop.body().isEmpty()
                && loop.body().getLast() instanceof Step.Assign last
                && last.targets().equals(List.of(read.variable()))
                && last.value() instanceof Term.Apply next
                && next.op() instanceof ScalarOp.Binary(BinaryOp step)
                && step == BinaryOp.ADD
                && next.operands().getFirst() instanceof Term.Read again
                && again.variable() == read.variable()
                && next.operands().getLast() instanceof Term.Constant one
                && one.bits() == 1)) {
            return null;
        }
        boolean isSteady =
                Collections.disjoint(Walker.inputs(List.of(test.operands().getLast())), targets)
                        && !Walker.targets(loop.body().subList(0, loop.body().size() - 1))
                                .contains(read.variable());
        return isSteady ? read.variable() : null;
    }

    private void count(Variable counter) {
        Term.Apply test = (Term.Apply) loop.condition();
        Expr lower = evaluator.scalar(test.operands().getFirst());
        Expr bound = evaluator.scalar(test.operands().getLast());
        Expr upper = ((ScalarOp.Compare) test.op()).op() == Comparison.LE ? out.code.add(bound, Emitter.ONE) : bound;
        if (lower instanceof Expr.Const from
                && upper instanceof Expr.Const to
                && to.bits() - from.bits() <= MOST_UNROLLED) {
            for (long i = from.bits(); i < to.bits(); i++) {
                evaluator.run(loop.body());
            }
            return;
        }
        targets.remove(counter);
        declare();
        KernelBuilder.Loop counted = out.begin(lower, upper);
        load();
        evaluator.set(counter, Small.scalar(out, counted.index()));
        evaluator.run(loop.body());
        save();
        out.end(counted, false);
        load();
        evaluator.set(counter, Small.scalar(out, out.code.binary(BinaryOp.MAX, lower, upper)));
    }

    private void repeat() {
        declare();
        Scope header = out.code.whileHeader();
        out.enterLoop(header, TYPICAL_TRIPS);
        load();
        Expr condition = evaluator.scalar(loop.condition());
        out.kernels.put(condition, out.here().kernel());
        Scope body = out.arm(condition, true);
        out.code.enter(body);
        evaluator.run(loop.body());
        save();
        out.code.enter(header.parent());
        out.code.emitWhile(header, condition, body);
        load();
    }

    private void declare() {
        Set<Variable> inputs = Walker.inputs(List.of(new Step.Loop(loop.place(), true, loop.condition(), loop.body())));
        List<Value> initial = new ArrayList<>();
        for (Variable target : targets) {
            Value value = evaluator.get(target);
            if (value != null && (value.isSmall() || inputs.contains(target))) {
                kept.add(target);
                initial.add(value);
            }
        }
        carried = new Carried(out, evaluator.site.child(loop, loop.place()), initial);
    }

    private void load() {
        for (Variable target : targets) {
            evaluator.set(target, null);
        }
        List<Value> values = carried.read();
        for (int i = 0; i < kept.size(); i++) {
            evaluator.set(kept.get(i), values.get(i));
        }
    }

    private void save() {
        List<Value> values = new ArrayList<>();
        for (Variable variable : kept) {
            values.add(Evaluator.present(evaluator.get(variable)));
        }
        carried.write(values);
    }
}
