package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Specialises one with-loop: its bounds and operands in the order of the Truffle tier, and then each operation. */
final class WithLoop {
    /** More copies than this of a cell that has loops in it are too much code. */
    private static final int MOST_UNROLLED_AROUND = 4;

    final Session session;
    final Site site;
    private final Evaluator evaluator;
    private final ArrayBuilder builder;
    private final Term.With with;
    private final boolean hasEffects;

    WithLoop(Evaluator evaluator, Term.With with) {
        this.evaluator = evaluator;
        this.session = evaluator.session;
        this.builder = evaluator.builder;
        this.with = with;
        site = evaluator.site(with, with.place());
        hasEffects = session.settings.traits().apply(with).effects();
    }

    List<Value> values() {
        List<Term.Operation> operations = with.operations();
        boolean isComprehension =
                !operations.isEmpty() && operations.getFirst() instanceof Term.Genarray first && first.shape() == null;
        if (with.changesObjects() || operations.isEmpty()) {
            throw new Refusal("it has side effects on objects");
        } else if (hasEffects && (with.generators().size() > 1 || (operations.size() > 1 && !isComprehension))) {
            throw new Refusal("it has side effects, and several generators or operations");
        }
        List<Bounds> bounds = new ArrayList<>();
        OptionalInt written = OptionalInt.empty();
        for (Term.Generator generator : with.generators()) {
            bounds.add(new Bounds(evaluator, generator, with));
            written = bounds.getLast().rank(written);
        }
        List<Optional<Value>> operands = new ArrayList<>();
        Map<Integer, List<Expr>> shapes = new LinkedHashMap<>();
        for (Term.Operation operation : isComprehension ? List.<Term.Operation>of() : operations) {
            operands.add(operand(operation, shape -> shapes.put(operands.size(), shape)));
        }
        if (isComprehension) {
            List<Expr> shape = new ArrayList<>(Extents.zeros(written.orElse(0)));
            bounds.forEach(bound -> bound.widen(shape));
            shapes.put(0, shape);
        }
        List<Expr> edge =
                shapes.isEmpty() ? List.of() : shapes.values().iterator().next();
        int rank = written.orElse(edge.size());
        session.checks.check(
                Const.of(shapes.isEmpty() || rank <= edge.size()), site, RunErrors.GENERATOR_TOO_LONG, edge);
        List<Range> ranges = new ArrayList<>();
        for (Bounds bound : bounds) {
            ranges.add(bound.range(rank, edge));
        }
        Map<Integer, List<Range>> parts = new HashMap<>();
        for (Map.Entry<Integer, List<Expr>> shape : shapes.entrySet()) {
            parts.put(shape.getKey(), within(bounds, ranges, shape.getValue()));
            if (operations.get(shape.getKey()) instanceof Term.Genarray) {
                session.checks.check(
                        Const.of(rank == shape.getValue().size()), site, RunErrors.INDEX_RANK, shape.getValue());
                session.checks.isShape(shape.getValue(), site);
            }
        }
        if (isComprehension) {
            return new NewArrays(this, edge, parts.get(0), 0).comprehension(operations);
        }
        List<Value> values = new ArrayList<>();
        for (Term.Operation operation : operations) {
            int position = values.size();
            Optional<Value> operand = operands.get(position);
            values.add(
                    switch (operation) {
                        case Term.Fold fold ->
                            new Fold(this, evaluator, fold, position).over(ranges, operand.orElseThrow());
                        case Term.Genarray genarray ->
                            new NewArrays(this, shapes.get(position), parts.get(position), position)
                                    .genarray(genarray, operand);
                        case Term.Modarray _ ->
                            new Modarray(this, evaluator, parts.get(position), position)
                                    .of(operand.orElseThrow(), rank);
                    });
        }
        return values;
    }

    private Optional<Value> operand(Term.Operation operation, Consumer<List<Expr>> shape) {
        return switch (operation) {
            case Term.Fold fold -> Optional.of(evaluator.value(fold.neutral()));
            case Term.Modarray modarray -> {
                Value array = evaluator.value(modarray.array());
                shape.accept(array.shape());
                yield Optional.of(array);
            }
            case Term.Genarray genarray -> {
                List<Expr> extents = new ArrayList<>(evaluator.ints(genarray.shape()));
                extents.replaceAll(session.speculation::canonical);
                shape.accept(extents);
                yield Optional.ofNullable(genarray.filler()).map(evaluator::value);
            }
        };
    }

    private List<Range> within(List<Bounds> bounds, List<Range> ranges, List<Expr> shape) {
        List<Range> parts = new ArrayList<>();
        for (Bounds bound : bounds) {
            parts.add(bound.within(ranges.get(parts.size()), shape, bounds.size() == 1));
        }
        return parts;
    }

    /** The values of a generator at one of its indices. */
    List<Value> cells(Range range, List<Expr> index) {
        boolean isBelowUpper = range.beyond().equals(Extents.zeros(index.size()));
        for (int axis = 0; isBelowUpper && axis < index.size(); axis++) {
            builder.assume(builder.within(
                    index.get(axis), range.lower().get(axis), range.upper().get(axis)));
        }
        Term.Generator generator = range.generator();
        Evaluator inner = evaluator.forCell(with.place());
        inner.set(generator.index(), Value.vector(index));
        List<Variable> components = generator.components().orElse(List.of());
        for (int axis = 0; axis < components.size(); axis++) {
            inner.set(components.get(axis), Value.scalar(index.get(axis)));
        }
        List<Expr> bounded = isBelowUpper ? index : List.of();
        return session.speculation.withIndex(
                bounded, range.lower(), range.upper(), () -> inner.values(generator.cells()));
    }

    List<Origin> origins() {
        return List.of(site);
    }

    boolean hasEffects() {
        return hasEffects;
    }

    /**
     * Whether so many cells may become straight code. A loop of the user's stays one for a device that was named.
     *
     * @param firstCell specialises a cell, which shows whether it has loops
     */
    boolean mayUnroll(List<Expr> counts, Runnable firstCell) {
        boolean isOrdered = session.settings.keepsLoops()
                && site.isUsers()
                && builder.current().loopDepth() == 0;
        if (counts.isEmpty() || !Value.isSmall(counts) || isOrdered || hasEffects) {
            return counts.isEmpty();
        }
        int loops = builder.loopCount();
        return Extents.constantSize(counts) <= MOST_UNROLLED_AROUND
                || (session.isPossible(firstCell) && builder.loopCount() == loops);
    }
}
