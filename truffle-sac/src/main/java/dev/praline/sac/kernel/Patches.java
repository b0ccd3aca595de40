package dev.praline.sac.kernel;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * A modarray that changes a small part of an input. The new cells are computed aside, and are copied into the input
 * only after every check has passed, so that the work is that of the part and a failure leaves the input whole.
 */
final class Patches {
    /** The room for a part is a multiple of a 64th of the array. */
    private static final int GRAIN_SHIFT = 6;

    private Patches() {}

    static boolean arePaying(Emitter out, List<Expr> frame, List<Range> ranges, Value array) {
        for (Leaf leaf : array.leaves()) {
            if (!(leaf instanceof Stored stored && stored.isWholeInput())) {
                return false;
            }
        }
        Expr spare = out.code.binary(BinaryOp.SHIFT_RIGHT, out.size(frame), Emitter.ONE);
        Expr isSparse = Expr.Const.of(!frame.isEmpty() && !array.isSmall());
        for (Range range : ranges) {
            spare = out.code.subtract(spare, out.size(range.extents(out)));
            isSparse = out.code.and(isSparse, out.code.compare(Comparison.LT, Emitter.ZERO, spare));
            for (int axis = 0; axis < frame.size(); axis++) {
                Expr lowerFits = out.code.compare(
                        Comparison.LE, Emitter.ZERO, range.lower().get(axis));
                isSparse = out.code.and(
                        isSparse,
                        out.code.and(
                                lowerFits,
                                out.code.compare(Comparison.LE, range.upper().get(axis), frame.get(axis))));
            }
        }
        return Boolean.TRUE.equals(out.speculate(isSparse));
    }

    static Value apply(Emitter out, Site site, List<Range> ranges, ArrayCells cells, Value array) {
        List<Leaf> sources = array.leaves();
        List<List<Stored>> patches = new ArrayList<>();
        for (Range range : ranges) {
            List<Stored> patch = new ArrayList<>();
            for (Leaf source : sources) {
                List<Expr> cell = source.shape().subList(range.lower().size(), source.rank());
                patch.add(aside(out, source, Value.concat(range.extents(out), cell)));
            }
            out.forEach(
                    site,
                    range.lower(),
                    range.upper(),
                    index -> cells.visit(index, leaves -> {
                        for (int i = 0; i < leaves.size(); i++) {
                            leaves.get(i).writeTo(patch.get(i), inside(out, range, index));
                        }
                    }));
            patches.add(patch);
        }
        List<Stored> targets = new ArrayList<>();
        for (Leaf source : sources) {
            targets.add(new Stored(out, out.code.allocate(source.type(), out.size(source.shape())), source.shape()));
            out.takeovers.put(targets.getLast().array(), ((Stored) source).array());
        }
        for (int g = 0; g < ranges.size(); g++) {
            Range range = ranges.get(g);
            List<Stored> patch = patches.get(g);
            out.forEach(null, range.lower(), range.upper(), index -> {
                for (int i = 0; i < patch.size(); i++) {
                    patch.get(i).part(inside(out, range, index)).writeTo(targets.get(i), index);
                }
            });
        }
        return Value.rebuild(List.of(array), List.of(), targets).getFirst();
    }

    /** A large part often shrinks from step to step. Its room comes in few sizes, so that dead buffers fit again. */
    private static Stored aside(Emitter out, Leaf source, List<Expr> shape) {
        Expr size = out.checkedSize(shape);
        Expr grain = out.code.add(
                out.code.binary(BinaryOp.SHIFT_RIGHT, out.size(source.shape()), Expr.Const.of(GRAIN_SHIFT)),
                Emitter.ONE);
        Expr grains = out.code.add(out.code.binary(BinaryOp.DIV, size, grain), Emitter.ONE);
        Expr room =
                out.code.select(out.code.compare(Comparison.LT, size, grain), size, out.code.multiply(grains, grain));
        return new Stored(out, out.code.allocate(source.type(), room), shape);
    }

    private static List<Expr> inside(Emitter out, Range range, List<Expr> index) {
        List<Expr> inside = new ArrayList<>();
        for (Expr component : index) {
            inside.add(out.code.subtract(component, range.lower().get(inside.size())));
        }
        return inside;
    }
}
