package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Kernel.Axis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Runs a loop inside a cell once for each index that it depends on, and keeps its results in a table. It runs only for
 * the indices at which the cell would have reached it, so it reads nothing and raises nothing that it did not before.
 */
final class Hoisting extends Rewriter {
    private static final int MOST_ROUNDS = 32;

    private final Invariant invariant;
    private final List<? extends Operand> results;

    /** Empty until the table has been built. */
    private Optional<List<? extends Operand>> table = Optional.empty();

    private Hoisting(Invariant invariant) {
        this.invariant = invariant;
        results = Parts.of(invariant.op()).results();
    }

    static ArrayFunction run(ArrayFunction function) {
        ArrayFunction result = function;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Optional<Invariant> found = new Invariants(result).first();
            if (found.isEmpty()) {
                break;
            }
            result = new Hoisting(found.get()).rewrite(result);
        }
        return result;
    }

    @Override
    void op(Op op) {
        if (op == invariant.outermost()) {
            if (invariant.needsFirstRow()) {
                apart(this::checkFirstRow);
            }
            table = Optional.of(apart(this::buildTable));
        }
        if (op != invariant.op() || table.isEmpty()) {
            super.op(op);
        } else if (invariant.tableAxes().isEmpty()) {
            bind(results, table.get());
        } else {
            for (int i = 0; i < results.size(); i++) {
                Expr entry = builder.read((Array) table.get().get(i), fromZero(invariant.tableAxes()));
                bind(results.get(i), new Scalar(entry));
            }
        }
    }

    /** Runs the checks of the first cells in their old order. If those pass, the table cannot fail. */
    private List<Operand> checkFirstRow() {
        Invariant.Step step = invariant.way().getFirst();
        List<Axis> pinned = invariant.freeAxes(step);
        return builder.branch(
                hasIndices(pinned),
                () -> {
                    bindIndex(pinned, lowers(pinned));
                    if (invariant.tableAxes().isEmpty()) {
                        ops(step.block().ops());
                    } else {
                        OpenLoop row = openCells(invariant.tableAxes(), List.of());
                        ops(step.block().ops());
                        builder.visit(row);
                    }
                    return List.of();
                },
                List::of);
    }

    private List<? extends Operand> buildTable() {
        if (invariant.tableAxes().isEmpty()) {
            return entry();
        }
        OpenLoop loop = openFromZero(invariant.tableAxes(), List.of());
        return builder.generate(loop, entry(), Collections.nCopies(results.size(), List.of()));
    }

    private List<Operand> entry() {
        return builder.branch(apart(() -> isReached(0)), this::compute, this::zeros);
    }

    private List<Operand> compute() {
        for (Invariant.Step step : invariant.way()) {
            for (Op op : step.before()) {
                if (invariant.operands().contains(op)) {
                    op(op);
                }
            }
        }
        super.op(invariant.op());
        return operands(results);
    }

    private List<Operand> zeros() {
        List<Operand> zeros = new ArrayList<>();
        for (Operand result : results) {
            Expr zero = new Const(result.element(), 0);
            // Nothing reads this array, but a branch in a kernel needs one shape. Unchecked extents may be negative.
            List<Expr> shape = new ArrayList<>();
            for (Expr extent : atoms(result.shape())) {
                shape.add(builder.count(Extents.ZERO, extent));
            }
            zeros.add(result instanceof Scalar ? new Scalar(zero) : builder.generate(shape, List.of(), _ -> zero));
        }
        return zeros;
    }

    /** Whether the rest of the way is taken for any index of the axes that the table does not have. */
    private Expr isReached(int from) {
        if (from == invariant.way().size()) {
            return Const.of(true);
        }
        Invariant.Step step = invariant.way().get(from);
        if (step.owner() instanceof Op.If branch) {
            Expr condition = atom(branch.condition());
            return both(step.block() == branch.then() ? condition : builder.not(condition), () -> passes(from, 0));
        }
        List<Axis> free = invariant.freeAxes(step);
        if (free.isEmpty()) {
            return passes(from, 0);
        }
        OpenLoop loop = openCells(free, List.of());
        Expr passes = passes(from, 0);
        if (builder.scopeOf(passes) != loop.scope()) {
            builder.abandon(loop);
            return builder.and(hasIndices(free), passes);
        }
        return builder.reduce(loop, List.of(BinaryOp.OR), List.of(Const.of(false)), List.of(passes))
                .getFirst();
    }

    /** The same from a position in the block of a step on. A check that would fail ends the way. */
    private Expr passes(int step, int from) {
        List<Op> before = invariant.way().get(step).before();
        for (int position = from; position < before.size(); position++) {
            int next = position + 1;
            if (before.get(position) instanceof Op.Check check) {
                return both(atom(check.condition()), () -> passes(step, next));
            } else if (invariant.conditions().contains(before.get(position))) {
                op(before.get(position));
            }
        }
        return isReached(step + 1);
    }

    private Expr both(Expr first, Supplier<Expr> second) {
        return Operand.atoms(builder.branch(
                        first, () -> List.of(new Scalar(second.get())), () -> List.of(new Scalar(Const.of(false)))))
                .getFirst();
    }
}
