package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Estimates;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.array.Summaries;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Kernel.Axis;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds a loop that can leave the loops around it. */
final class Invariants {
    private static final double LARGEST_TABLE = 1 << 26;

    private final ArrayFunction function;
    private final Summaries summaries = new Summaries();
    private final Definitions definitions;

    Invariants(ArrayFunction function) {
        this.function = function;
        definitions = new Definitions(function);
    }

    /** The first, whose operands are thus as far out as they can be. */
    Optional<Invariant> first() {
        return search(function.body(), null, List.of());
    }

    /** @param owner null where no loop around the block can be left */
    private Optional<Invariant> search(Block block, Op owner, List<Invariant.Step> around) {
        Optional<Invariant> found = Optional.empty();
        for (int position = 0; found.isEmpty() && position < block.ops().size(); position++) {
            Op op = block.ops().get(position);
            if (!summaries.has(op, Summaries.Trait.LOOPS)) {
                continue;
            }
            List<Invariant.Step> way = new ArrayList<>(around);
            if (owner != null) {
                way.add(new Invariant.Step(owner, block, position));
            }
            for (int from = 0; found.isEmpty() && from < way.size() && isCandidate(op); from++) {
                found = leaving(op, way.subList(from, way.size()));
            }
            for (Block inner : Parts.blocksOf(op)) {
                if (found.isEmpty()) {
                    found = op instanceof Op.While ? search(inner, null, List.of()) : search(inner, op, way);
                }
            }
        }
        return found;
    }

    /** An array that cannot fail is left to fusion, which computes only the cells that are read. */
    private boolean isCandidate(Op op) {
        return op instanceof Op.Loop
                && !summaries.has(op, Summaries.Trait.ACTS)
                && !summaries.has(op, Summaries.Trait.NEEDS_HOST)
                && (!(op instanceof Op.Generate || op instanceof Op.Update)
                        || summaries.has(op, Summaries.Trait.FAILS));
    }

    private Optional<Invariant> leaving(Op op, List<Invariant.Step> way) {
        Slice operands = new Slice(way);
        operands.add(summaries.inputs(op));
        List<Axis> tableAxes = new ArrayList<>();
        for (Invariant.Step step : way) {
            for (Axis axis : step.axes()) {
                if (operands.indices.contains(new Scalar(axis.index()))) {
                    tableAxes.add(axis);
                    operands.isMovable &= step.owner() instanceof Op.Parallel
                            && operands.areOutside(List.of(axis.lower(), axis.upper()));
                }
            }
        }
        for (Operand result : Parts.of(op).results()) {
            operands.isMovable &=
                    result instanceof Scalar || (tableAxes.isEmpty() && operands.areOutside(result.shape()));
        }
        if (!operands.isMovable || tableAxes.containsAll(way.getFirst().axes()) || isTooLarge(tableAxes)) {
            return Optional.empty();
        }
        Slice conditions = conditions(way);
        boolean hasRivals = summaries.has(op, Summaries.Trait.FAILS)
                && hasOtherObservable(way.getFirst().block(), op);
        Invariant invariant = new Invariant(op, way, tableAxes, operands.ops, conditions.ops, hasRivals);
        return conditions.isMovable && keepsErrors(invariant) ? Optional.of(invariant) : Optional.empty();
    }

    private boolean isTooLarge(List<Axis> tableAxes) {
        Estimates estimates = new Estimates(function);
        double size = 1;
        for (Axis axis : tableAxes) {
            size *= estimates.trips(axis);
        }
        return size > LARGEST_TABLE;
    }

    private Slice conditions(List<Invariant.Step> way) {
        Slice conditions = new Slice(way);
        for (Invariant.Step step : way) {
            if (step.owner() instanceof Op.If branch) {
                conditions.add(List.of(new Scalar(branch.condition())));
            }
            for (Axis axis : step.axes()) {
                conditions.add(Operand.scalars(List.of(axis.lower(), axis.upper())));
            }
            for (Op before : step.before()) {
                if (before instanceof Op.Check check) {
                    conditions.add(List.of(new Scalar(check.condition())));
                }
                // A branch without results guards what follows it, as a check does, but has no one condition.
                conditions.isMovable &=
                        !(before instanceof Op.If branch && branch.results().isEmpty());
            }
        }
        return conditions;
    }

    private boolean hasOtherObservable(Block block, Op except) {
        for (Op op : block.ops()) {
            if (op != except && summaries.isObservable(op)) {
                boolean found = Parts.blocksOf(op).isEmpty();
                for (Block inner : Parts.blocksOf(op)) {
                    found |= hasOtherObservable(inner, except);
                }
                if (found) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the failure that comes first is still the same. */
    private boolean keepsErrors(Invariant invariant) {
        List<Invariant.Step> way = invariant.way();
        if (!summaries.has(invariant.op(), Summaries.Trait.FAILS)) {
            return true;
        } else if (!invariant.needsFirstRow()) {
            return invariant.tableAxes().isEmpty() || way.size() == 1;
        }
        // The first row has every index of the table, and comes before all other cells, only if those axes are last.
        List<Axis> axes = way.getFirst().axes();
        return way.size() == 1
                && invariant.outermost() instanceof Op.Parallel
                && !summaries.has(invariant.outermost(), Summaries.Trait.ACTS)
                && axes.subList(axes.size() - invariant.tableAxes().size(), axes.size())
                        .equals(invariant.tableAxes());
    }

    /** What some values are computed from, on a way. */
    private final class Slice {
        final Set<Op> ops = Collections.newSetFromMap(new IdentityHashMap<>());
        final Set<Operand> indices = new HashSet<>();
        boolean isMovable = true;
        private final List<Invariant.Step> way;

        Slice(List<Invariant.Step> way) {
            this.way = way;
        }

        void add(Collection<Operand> values) {
            for (Operand value : values) {
                Op definer = definitions.definer(value).orElse(null);
                if (isOutside(value)) {
                    continue;
                }
                if (definer == null) {
                    isMovable &= isIndex(value);
                    indices.add(value);
                } else if (ops.add(definer)) {
                    isMovable &= !summaries.isObservable(definer);
                    add(summaries.inputs(definer));
                }
            }
        }

        boolean areOutside(List<Expr> atoms) {
            return Operand.scalars(atoms).stream().allMatch(this::isOutside);
        }

        private boolean isOutside(Operand value) {
            for (Invariant.Step step : way) {
                if (step.block() == definitions.home(value)) {
                    return false;
                }
            }
            return true;
        }

        private boolean isIndex(Operand value) {
            for (Invariant.Step step : way) {
                if (step.owner() instanceof Op.Sequential loop && loop.carried().contains(value)) {
                    return false;
                }
            }
            return true;
        }
    }
}
