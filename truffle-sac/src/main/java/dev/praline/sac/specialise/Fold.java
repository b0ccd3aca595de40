package dev.praline.sac.specialise;

import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.Walk;
import dev.praline.sac.tree.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Specialises a fold: unrolled if it is short, as a reduction if its function is one, and else step by step. */
final class Fold {
    /** In a chain this long, the processor spends most of its time waiting for the step before. */
    private static final int LONG_CHAIN = 16;

    private final WithLoop loop;
    private final Evaluator evaluator;
    private final Session session;
    private final ArrayBuilder builder;
    private final Term.Fold fold;
    private final int position;

    Fold(WithLoop loop, Evaluator evaluator, Term.Fold fold, int position) {
        this.loop = loop;
        this.evaluator = evaluator;
        this.session = loop.session;
        this.builder = session.builder;
        this.fold = fold;
        this.position = position;
    }

    Value over(List<Range> ranges, Value neutral) {
        Value total = neutral;
        for (Range range : ranges) {
            List<Expr> counts = range.counts(builder);
            Optional<Value> next =
                    loop.mayUnroll(counts, () -> cell(range, range.nth(builder, Extents.zeros(counts.size()))))
                            ? Optional.of(unrolled(range, counts, total))
                            : reduced(range, total);
            total = next.isPresent() ? next.get() : stepwise(range, range.box(builder), List.of(), total);
        }
        return total;
    }

    private Value cell(Range range, List<Expr> index) {
        return loop.cells(range, index).get(position);
    }

    private Value unrolled(Range range, List<Expr> counts, Value start) {
        boolean isLongChain = builder.isInCell()
                && Extents.constantSize(counts) >= LONG_CHAIN
                && start instanceof Value.Small first
                && first.rank() == 0
                && first.type().isFloat();
        List<BinaryOp> combiners = isLongChain ? combiners(start) : List.of();
        List<Value> cells = new ArrayList<>();
        Value total = start;

        for (List<Expr> places : Extents.indices(counts)) {
            Value before = total;
            if (combiners.isEmpty()) {
                total = Branches.choose(
                                session,
                                goesOn(before),
                                () -> List.of(combine(before, cell(range, range.nth(builder, places)))),
                                () -> List.of(before))
                        .getFirst();
            } else {
                cells.add(cell(range, range.nth(builder, places)));
            }
        }
        builder.note(loop.origins());
        return combiners.isEmpty() ? total : regrouped(start, combiners.getFirst(), cells);
    }

    /** Folds by steps that may be regrouped, unless that would hide a constant. */
    private Value regrouped(Value start, BinaryOp combiner, List<Value> cells) {
        List<Expr> terms = new ArrayList<>(session.leaves.elements(start));
        boolean varies = false;
        for (Value cell : cells) {
            if (cell.rank() == 0) {
                terms.addAll(session.leaves.elements(cell));
                varies |= terms.getLast() instanceof Var;
            }
        }
        if (varies && terms.size() > cells.size()) {
            return Value.scalar(builder.combine(combiner, terms));
        }
        Value total = start;
        for (Value cell : cells) {
            total = combine(total, cell);
        }
        return total;
    }

    private Optional<Value> reduced(Range range, Value start) {
        List<BinaryOp> combiners = combiners(start);
        if (combiners.isEmpty()) {
            return Optional.empty();
        }
        List<Expr> initial = session.leaves.elements(start);
        Range.Box box = range.box(builder);
        OpenLoop cells = builder.openCells(box.lower(), box.upper(), loop.origins());
        Value cell = session.unlessFailing(() -> cell(range, range.index(builder, cells.index())))
                .orElse(start);
        ValueForm form = ValueForm.of(start);
        if (!form.hasRanksOf(cell) || !form.widened(cell, session).hasShapesOf(form)) {
            builder.abandon(cells);
            return Optional.empty();
        }
        List<Expr> terms = session.leaves.elements(session.leaves.shapedLike(cell, start));
        return Optional.of(form.unpack(Operand.scalars(builder.reduce(cells, combiners, initial, terms))
                .iterator()));
    }

    /** The loops from one axis inwards. A fold that has reached its fixed point ends at once. */
    private Value stepwise(Range range, Range.Box box, List<Expr> turn, Value start) {
        int axis = turn.size();
        if (axis == box.lower().size()) {
            return combine(start, cell(range, range.index(builder, turn)));
        }
        Expr lower = box.lower().get(axis);
        Expr upper = box.upper().get(axis);
        if (fold.isFinal() == null) {
            return new Turns(session, loop.origins(), List.of(start))
                    .count(
                            lower,
                            upper,
                            (index, total) -> List.of(
                                    stepwise(range, box, Extents.concat(turn, List.of(index)), total.getFirst())))
                    .getFirst();
        }
        return new Turns(session, loop.origins(), List.of(start, Value.scalar(lower)))
                .repeat(
                        state -> builder.and(
                                builder.compare(Comparison.LT, counter(state), upper), goesOn(state.getFirst())),
                        state -> List.of(
                                stepwise(range, box, Extents.concat(turn, List.of(counter(state))), state.getFirst()),
                                Value.scalar(builder.add(counter(state), Extents.ONE))))
                .getFirst();
    }

    private Expr counter(List<Value> state) {
        return session.leaves.elements(state.getLast()).getFirst();
    }

    /** The operation for each element, if the function combines each by one that may be regrouped; else none. */
    private List<BinaryOp> combiners(Value model) {
        if (fold.isFinal() != null
                || loop.hasEffects()
                || fold.accumulator().element() != fold.cell().element()
                || !ValueForm.of(model).isSpelledOut()) {
            return List.of();
        }
        ValueForm form = ValueForm.of(model);
        Scope outer = builder.enter(builder.block());
        int errors = session.checks.errors();
        List<Operand> left = ValueForm.declare(List.of(form), builder);
        List<Operand> right = ValueForm.declare(List.of(form), builder);
        Optional<Value> result =
                session.unlessFailing(() -> combine(form.unpack(left.iterator()), form.unpack(right.iterator())));
        List<BinaryOp> combiners = new ArrayList<>();
        if (result.isPresent()
                && errors == session.checks.errors()
                && ValueForm.of(result.get()).isSameAs(form)) {
            List<Expr> elements = session.leaves.elements(result.get());
            for (int i = 0; i < elements.size(); i++) {
                operation(
                                builder.definition(elements.get(i)),
                                Set.of(
                                        Operand.atoms(left).get(i),
                                        Operand.atoms(right).get(i)))
                        .ifPresent(combiners::add);
            }
        }
        builder.enter(outer);
        return combiners.size() == left.size() ? combiners : List.of();
    }

    private Optional<BinaryOp> operation(Expr definition, Set<Expr> both) {
        if (definition instanceof Expr.Binary binary
                && Operations.commutes(binary.op())
                && both.equals(new HashSet<>(Walk.operands(binary)))) {
            return Optional.of(binary.op());
        } else if (definition instanceof Expr.Select select
                && select.type().isInteger()
                && builder.definition(select.condition()) instanceof Expr.Compare compare
                && (compare.op() == Comparison.LT || compare.op() == Comparison.LE)
                && both.equals(new HashSet<>(Walk.operands(compare)))
                && both.equals(new HashSet<>(List.of(select.ifTrue(), select.ifFalse())))) {
            return Optional.of(select.ifTrue().equals(compare.left()) ? BinaryOp.MIN : BinaryOp.MAX);
        }
        return Optional.empty();
    }

    private Value combine(Value total, Value next) {
        Evaluator inner = evaluator.copy();
        inner.set(fold.accumulator(), total);
        inner.set(fold.cell(), next);
        return inner.value(fold.combine());
    }

    private Expr goesOn(Value total) {
        if (fold.isFinal() == null) {
            return Const.of(true);
        }
        Evaluator inner = evaluator.copy();
        inner.set(fold.accumulator(), total);
        return builder.not(inner.scalar(fold.isFinal()));
    }
}
