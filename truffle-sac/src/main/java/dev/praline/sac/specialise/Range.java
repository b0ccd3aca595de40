package dev.praline.sac.specialise;

import dev.praline.kernels.array.Extents;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.tree.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * The indices of a generator.
 *
 * @param upper excluded, and no more than the largest int
 * @param beyond for each axis, 1 if the largest int is an index too, and else 0
 * @param step empty if there is none; then so is the width
 * @param width from 0 to the step
 */
record Range(
        Term.Generator generator,
        List<Expr> lower,
        List<Expr> upper,
        List<Expr> beyond,
        List<Expr> step,
        List<Expr> width) {
    /** The bounds of a loop that has one turn for each index. */
    record Box(List<Expr> lower, List<Expr> upper) {}

    boolean isStepped() {
        return !step.isEmpty();
    }

    Range withBounds(List<Expr> newLower, List<Expr> newUpper) {
        return new Range(generator, newLower, newUpper, Extents.zeros(lower.size()), step, width);
    }

    /** A stepped range is counted from zero, so that it costs the indices that it has. */
    Box box(ArrayBuilder builder) {
        List<Expr> bounds = new ArrayList<>();
        for (int axis = 0; axis < lower.size(); axis++) {
            bounds.add(isStepped() ? steppedCount(builder, axis) : builder.subtract(lower.get(axis), beyond.get(axis)));
        }
        return isStepped() ? new Box(Extents.zeros(lower.size()), bounds) : new Box(bounds, upper);
    }

    private Expr steppedCount(ArrayBuilder builder, int axis) {
        Expr end = builder.add(wide(builder, upper.get(axis)), wide(builder, beyond.get(axis)));
        Expr span = builder.binary(
                BinaryOp.MAX, builder.subtract(end, wide(builder, lower.get(axis))), new Const(ScalarType.I64, 0));
        Expr period = wide(builder, step.get(axis));
        Expr taken = wide(builder, width.get(axis));
        Expr count = builder.add(
                builder.multiply(builder.binary(BinaryOp.DIV, span, period), taken),
                builder.binary(BinaryOp.MIN, builder.binary(BinaryOp.REM, span, period), taken));
        return builder.convert(
                ScalarType.I32, builder.binary(BinaryOp.MIN, count, new Const(ScalarType.I64, Integer.MAX_VALUE)));
    }

    static Expr wide(ArrayBuilder builder, Expr atom) {
        return builder.convert(ScalarType.I64, atom);
    }

    /** How many indices it has on each axis, as long as that is an int. */
    List<Expr> counts(ArrayBuilder builder) {
        Box box = box(builder);
        List<Expr> counts = new ArrayList<>();
        for (int axis = 0; axis < lower.size(); axis++) {
            counts.add(
                    box.lower.get(axis) instanceof Const from && box.upper.get(axis) instanceof Const to
                            ? Const.of(Math.clamp(to.bits() - from.bits(), 0, Integer.MAX_VALUE))
                            : builder.count(box.lower.get(axis), box.upper.get(axis)));
        }
        return counts;
    }

    /** The index for a turn of the loop over the box. */
    List<Expr> index(ArrayBuilder builder, List<Expr> turn) {
        List<Expr> index = new ArrayList<>();
        for (int axis = 0; axis < lower.size(); axis++) {
            Expr at = turn.get(axis);
            if (isStepped()) {
                Expr taken = builder.binary(BinaryOp.MAX, width.get(axis), Extents.ONE);
                Expr periods = builder.multiply(builder.binary(BinaryOp.DIV, at, taken), step.get(axis));
                at = builder.add(lower.get(axis), builder.add(periods, builder.binary(BinaryOp.REM, at, taken)));
            }
            index.add(isStepped() ? at : builder.add(at, beyond.get(axis)));
        }
        return index;
    }

    /** The index that comes so many places after the first on each axis. */
    List<Expr> nth(ArrayBuilder builder, List<Expr> places) {
        List<Expr> turn = new ArrayList<>(box(builder).lower);
        for (int axis = 0; axis < turn.size(); axis++) {
            turn.set(axis, builder.add(turn.get(axis), places.get(axis)));
        }
        return index(builder, turn);
    }

    /** Whether an index that lies within a shape is one of these. */
    Expr contains(ArrayBuilder builder, List<Expr> index, List<Expr> shape) {
        Expr all = Const.of(true);
        for (int axis = 0; axis < lower.size(); axis++) {
            if (!lower.get(axis).equals(Extents.ZERO)) {
                all = builder.and(all, builder.compare(Comparison.LE, lower.get(axis), index.get(axis)));
            }
            if (!upper.get(axis).equals(shape.get(axis))) {
                all = builder.and(all, builder.compare(Comparison.LT, index.get(axis), upper.get(axis)));
            }
            if (isStepped()) {
                Expr phase = builder.binary(
                        BinaryOp.FLOOR_MOD, builder.subtract(index.get(axis), lower.get(axis)), step.get(axis));
                all = builder.and(all, builder.compare(Comparison.LT, phase, width.get(axis)));
            }
        }
        return all;
    }

    Expr isEmpty(ArrayBuilder builder) {
        Expr isEmpty = Const.of(false);
        for (int axis = 0; axis < lower.size(); axis++) {
            isEmpty = builder.or(
                    isEmpty,
                    builder.compare(
                            Comparison.LE, upper.get(axis), builder.subtract(lower.get(axis), beyond.get(axis))));
            if (isStepped()) {
                isEmpty = builder.or(isEmpty, builder.compare(Comparison.EQ, width.get(axis), Extents.ZERO));
            }
        }
        return isEmpty;
    }

    /** Whether its indices, if it has any, lie within the first axes of a shape. */
    Expr fits(ArrayBuilder builder, List<Expr> shape) {
        Expr fits = Const.of(true);
        for (int axis = 0; axis < lower.size(); axis++) {
            Expr endsInside = builder.compare(Comparison.LE, upper.get(axis), shape.get(axis));
            if (isStepped() && !builder.proves(endsInside)) {
                Expr last = builder.subtract(upper.get(axis), Extents.ONE);
                Expr phase =
                        builder.binary(BinaryOp.FLOOR_MOD, builder.subtract(last, lower.get(axis)), step.get(axis));
                last = builder.subtract(last, builder.count(width.get(axis), builder.add(phase, Extents.ONE)));
                endsInside = builder.compare(Comparison.LT, last, shape.get(axis));
            }
            fits = builder.and(
                    fits, builder.and(builder.compare(Comparison.LE, Extents.ZERO, lower.get(axis)), endsInside));
        }
        return fits;
    }
}
