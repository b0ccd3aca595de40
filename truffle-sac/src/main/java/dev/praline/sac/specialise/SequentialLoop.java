package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.sac.tree.ScalarOp;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.tree.Walker;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Specialises a {@code for}, {@code while} or {@code do} loop. */
final class SequentialLoop {
    private static final int MOST_UNROLLED = 8;
    private static final int MOST_COPIES = 64;

    /** The parts of a loop such as {@code for (...; i < n; i++)} or {@code for (...; i >= 0; i--)}. */
    private record Counting(Term.Read counter, Comparison comparison, Term bound, boolean isDownwards) {}

    private final Evaluator evaluator;
    private final Session session;
    private final ArrayBuilder builder;
    private final Step.Loop loop;
    private final List<Variable> targets;

    SequentialLoop(Evaluator evaluator, Step.Loop loop) {
        this.evaluator = evaluator;
        this.session = evaluator.session;
        this.builder = evaluator.builder;
        this.loop = loop;
        this.targets = new ArrayList<>(Walker.targets(loop.body()));
    }

    void run() {
        if (session.settings.traits().apply(loop.condition()).effects()
                && !Walker.writtenBack(loop.condition()).isEmpty()) {
            throw new Refusal("the condition of a loop in it changes an object");
        } else if (!loop.testFirst()) {
            evaluator.run(loop.body());
        }
        Optional<Counting> counting = counting();
        if (counting.isEmpty() || !count(counting.get())) {
            evaluator.set(
                    targets,
                    turns().repeat(
                                    present -> with(present).scalar(loop.condition()),
                                    present -> with(present).after(loop.body(), targets)));
        }
    }

    private Turns turns() {
        return new Turns(session, List.of(), evaluator.get(targets));
    }

    private Evaluator with(List<Value> present) {
        Evaluator turn = evaluator.copy();
        turn.set(targets, present);
        return turn;
    }

    private Optional<Counting> counting() {
        if (!(loop.condition() instanceof Term.Apply test
                && test.op() instanceof ScalarOp.Compare(Comparison op, boolean swapped)
                && (op == Comparison.LT || op == Comparison.LE)
                && test.operands().getFirst() instanceof Term.Read read
                && read.type().equals(Type.INT)
                && !loop.body().isEmpty()
                && stepsByOne(loop.body().getLast(), read.variable(), swapped ? BinaryOp.SUB : BinaryOp.ADD))) {
            return Optional.empty();
        }
        Term bound = test.operands().getLast();
        boolean isSteady = Collections.disjoint(Walker.inputs(List.of(bound)), targets)
                && !session.settings.traits().apply(bound).effects()
                && !Walker.targets(loop.body().subList(0, loop.body().size() - 1))
                        .contains(read.variable());
        return isSteady ? Optional.of(new Counting(read, op, bound, swapped)) : Optional.empty();
    }

    private static boolean stepsByOne(Step step, Variable counter, BinaryOp direction) {
        return step instanceof Step.Assign assign
                && assign.targets().equals(List.of(counter))
                && assign.value() instanceof Term.Apply next
                && next.op() instanceof ScalarOp.Binary(BinaryOp op)
                && op == direction
                && next.operands().getFirst() instanceof Term.Read read
                && read.variable() == counter
                && next.operands().getLast() instanceof Term.Constant one
                && one.bits() == 1;
    }

    /** False if the counter may wrap. */
    private boolean count(Counting counting) {
        Expr first = evaluator.scalar(counting.counter);
        Expr end = evaluator.scalar(counting.bound);
        if (counting.comparison == Comparison.LE) {
            Expr extreme = Const.of(counting.isDownwards ? Integer.MIN_VALUE : Integer.MAX_VALUE);
            if (!session.speculation.holds(builder.compare(Comparison.NE, end, extreme))) {
                return false;
            }
            end = builder.add(end, Const.of(counting.isDownwards ? -1 : 1));
        }
        Expr lower = counting.isDownwards ? end : first;
        Expr upper = counting.isDownwards ? first : end;
        long trips =
                lower instanceof Const from && upper instanceof Const to ? to.bits() - from.bits() : Long.MAX_VALUE;
        if (trips <= MOST_UNROLLED
                && unrolls((int) Math.max(0, trips), () -> counted(counting, lower, upper, evaluator.copy()))) {
            int copies = session.copies;
            session.copies *= (int) Math.max(1, trips);
            try {
                for (long turn = 0; turn < trips; turn++) {
                    evaluator.run(loop.body());
                }
            } finally {
                session.copies = copies;
            }
        } else {
            counted(counting, lower, upper, evaluator);
        }
        return true;
    }

    /** Array loops outside cells would each become one more kernel, so those are copied only if they have to be. */
    private boolean unrolls(int trips, Runnable asLoop) {
        boolean isCheap =
                builder.isInCell() || !session.settings.traits().apply(loop).loops();
        return trips <= 1 || (isCheap && session.copies * trips <= MOST_COPIES) || !session.isPossible(asLoop);
    }

    private void counted(Counting counting, Expr lower, Expr upper, Evaluator after) {
        Variable counter = counting.counter.variable();
        targets.remove(counter);
        after.set(targets, turns().count(lower, upper, (index, present) -> {
            Evaluator turn = with(present);
            Expr value = counting.isDownwards ? builder.subtract(builder.add(upper, lower), index) : index;
            turn.set(counter, Value.scalar(value));
            return turn.after(loop.body(), targets);
        }));
        after.set(
                counter,
                Value.scalar(builder.binary(counting.isDownwards ? BinaryOp.MIN : BinaryOp.MAX, lower, upper)));
    }
}
