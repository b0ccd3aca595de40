package dev.praline.sac.specialise;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/**
 * Specialises a modarray. One that replaces most of its array makes a new one, which can be fused. Any other computes
 * its cells into patches and then updates the array from those, which costs only as much as the patches.
 */
final class Modarray {
    /** A range that leaves out no more than this on each axis is taken to be the interior of a stencil. */
    private static final int WIDEST_BORDER = 16;

    private final WithLoop loop;
    private final Session session;
    private final ArrayBuilder builder;
    private final Structure structure;
    private final List<Range> ranges;
    private final int position;

    Modarray(WithLoop loop, Evaluator evaluator, List<Range> ranges, int position) {
        this.loop = loop;
        this.session = loop.session;
        this.builder = session.builder;
        this.structure = new Structure(evaluator);
        this.ranges = ranges;
        this.position = position;
    }

    Value of(Value array, int rank) {
        List<Expr> frame = array.shape().subList(0, rank);
        Value model = session.leaves.placeOfCell(array, rank);
        if (Value.isSmall(array.shape()) || rank == 0 || replacesMost(frame)) {
            return new NewArrays(loop, frame, ranges, position)
                    .around(model, index -> session.leaves.cell(array, index));
        }
        List<Value> patches = new ArrayList<>();
        for (Range range : ranges) {
            patches.add(patch(range, ranges.subList(0, patches.size()), frame, model));
        }
        Value result = array;
        // The first generator that has an index wins, so it writes last.
        for (int i = ranges.size() - 1; i >= 0; i--) {
            result = write(result, ranges.get(i), patches.get(i));
        }
        return result;
    }

    private boolean replacesMost(List<Expr> frame) {
        for (Range range : ranges) {
            if (!range.isStepped() && isInterior(range, frame)) {
                return true;
            }
        }
        Expr replaced = new Const(ScalarType.I64, 0);
        for (Range range : ranges) {
            replaced = builder.add(replaced, size(range.counts(builder)));
        }
        return session.speculation.holds(builder.compare(Comparison.LE, size(frame), builder.add(replaced, replaced)));
    }

    private boolean isInterior(Range range, List<Expr> frame) {
        boolean isInterior = true;
        for (int axis = 0; axis < frame.size(); axis++) {
            Expr kept = builder.subtract(
                    frame.get(axis),
                    builder.subtract(range.upper().get(axis), range.lower().get(axis)));
            isInterior &= kept instanceof Const border
                    && border.bits() <= (frame.get(axis) instanceof Const ? 0 : WIDEST_BORDER);
        }
        return isInterior;
    }

    private Expr size(List<Expr> shape) {
        Expr size = new Const(ScalarType.I64, 1);
        for (Expr extent : shape) {
            size = builder.multiply(size, Range.wide(builder, extent));
        }
        return size;
    }

    /** The cells of a range, in an array from zero. */
    private Value patch(Range range, List<Range> earlier, List<Expr> frame, Value model) {
        List<Expr> counts = counts(range);
        Function<List<Expr>, Value> cell = places -> {
            List<Expr> index = range.nth(builder, places);
            return Branches.choose(
                            session,
                            NewArrays.isTaken(earlier, index, frame, builder),
                            () -> List.of(session.leaves.zerosLike(model)),
                            () -> {
                                Value value = loop.cells(range, index).get(position);
                                session.checks.cellFits(value, model, loop.site);
                                return List.of(session.leaves.shapedLike(value, model));
                            })
                    .getFirst();
        };
        return new NewArrays(loop, counts, List.of(), position)
                .around(
                        model,
                        places -> session.unlessFailing(() -> cell.apply(places))
                                .orElseGet(() -> session.leaves.zerosLike(model)));
    }

    /** The bounds of a range without indices may be so far apart that their difference wraps. */
    private List<Expr> counts(Range range) {
        List<Expr> counts = range.counts(builder);
        for (int axis = 0; axis < counts.size(); axis++) {
            Expr isOrdered = builder.compare(
                    Comparison.LE, range.lower().get(axis), range.upper().get(axis));
            if (counts.get(axis) instanceof Var && !range.isStepped() && !session.checks.holds(isOrdered)) {
                counts.set(axis, builder.select(isOrdered, counts.get(axis), Extents.ZERO));
            }
        }
        return counts;
    }

    private Value write(Value array, Range range, Value patch) {
        List<Expr> counts = patch.shape().subList(0, range.lower().size());
        if (patch.leaves().getFirst() instanceof Value.Small) {
            Value result = array;
            for (List<Expr> places : Extents.indices(counts)) {
                result = structure.replace(result, range.nth(builder, places), session.leaves.cell(patch, places));
            }
            return result;
        }
        Iterator<Value.Leaf> parts = patch.leaves().iterator();
        return array.map(0, leaf -> write(leaf, range, parts.next()));
    }

    private Value.Leaf write(Value.Leaf leaf, Range range, Value.Leaf patch) {
        int rank = range.lower().size();
        List<Expr> cellShape = Extents.drop(leaf.shape(), rank);
        Range.Box box = range.box(builder);
        Array array = session.leaves.array(leaf);
        OpenLoop cells = builder.openCells(
                Extents.concat(box.lower(), Extents.zeros(cellShape.size())),
                Extents.concat(box.upper(), cellShape),
                List.of());
        List<Expr> places = cells.index();
        for (int axis = 0; axis < rank; axis++) {
            places.set(axis, builder.subtract(places.get(axis), box.lower().get(axis)));
        }
        List<Expr> target = Extents.concat(range.index(builder, cells.index()), Extents.drop(places, rank));
        return new Value.Large(builder.update(cells, array, target, session.leaves.at(patch, places)), leaf.shape());
    }
}
