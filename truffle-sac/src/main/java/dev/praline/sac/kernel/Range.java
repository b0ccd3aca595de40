package dev.praline.sac.kernel;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.sac.tree.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The indices of a generator.
 *
 * @param upper excluded
 * @param step null if there is none; then so is the width
 */
record Range(Term.Generator generator, List<Expr> lower, List<Expr> upper, List<Expr> step, List<Expr> width) {
    List<Expr> extents(Emitter out) {
        List<Expr> extents = new ArrayList<>();
        for (int axis = 0; axis < lower.size(); axis++) {
            extents.add(
                    out.code.binary(BinaryOp.MAX, out.code.subtract(upper.get(axis), lower.get(axis)), Emitter.ZERO));
        }
        return extents;
    }

    boolean covers(List<Expr> shape) {
        return step == null && upper.equals(shape) && Collections.frequency(lower, Emitter.ZERO) == lower.size();
    }

    /** Whether an index that lies within a shape is one of these. */
    Expr contains(Emitter out, List<Expr> index, List<Expr> shape) {
        KernelBuilder code = out.code;
        Expr all = Emitter.TRUE;
        for (int axis = 0; axis < lower.size(); axis++) {
            if (!lower.get(axis).equals(Emitter.ZERO)) {
                all = code.and(all, code.compare(Comparison.LE, lower.get(axis), index.get(axis)));
            }
            if (!upper.get(axis).equals(shape.get(axis))) {
                all = code.and(all, code.compare(Comparison.LT, index.get(axis), upper.get(axis)));
            }
        }
        return code.and(all, isOnStep(out, index));
    }

    Expr isOnStep(Emitter out, List<Expr> index) {
        KernelBuilder code = out.code;
        Expr all = Emitter.TRUE;
        for (int axis = 0; step != null && axis < lower.size(); axis++) {
            Expr phase =
                    code.binary(BinaryOp.FLOOR_MOD, code.subtract(index.get(axis), lower.get(axis)), step.get(axis));
            all = code.and(all, code.compare(Comparison.LT, phase, width.get(axis)));
        }
        return all;
    }

    /** Makes sure that its indices lie within a shape, and takes the edges of the shape where it reaches them. */
    Range within(Emitter out, List<Expr> shape, boolean mayGuess) {
        KernelBuilder code = out.code;
        Expr isEmpty = Expr.Const.of(false);
        Expr fits = Emitter.TRUE;
        Expr isWhole = Expr.Const.of(mayGuess && step == null);
        for (int axis = 0; axis < lower.size(); axis++) {
            Expr last = code.subtract(upper.get(axis), Emitter.ONE);
            if (step != null && !code.proves(Comparison.LT, last, shape.get(axis))) {
                Expr phase = code.binary(BinaryOp.FLOOR_MOD, code.subtract(last, lower.get(axis)), step.get(axis));
                Expr beyond = code.add(code.subtract(phase, width.get(axis)), Emitter.ONE);
                last = code.subtract(last, code.binary(BinaryOp.MAX, beyond, Emitter.ZERO));
            }
            isEmpty = code.or(isEmpty, code.compare(Comparison.LE, upper.get(axis), lower.get(axis)));
            fits = code.and(
                    fits,
                    code.and(
                            code.compare(Comparison.LE, Emitter.ZERO, lower.get(axis)),
                            code.compare(Comparison.LT, last, shape.get(axis))));
            isWhole = code.and(
                    isWhole,
                    out.equal(List.of(lower.get(axis), upper.get(axis)), List.of(Emitter.ZERO, shape.get(axis))));
        }
        if (out.holds(isWhole)) {
            return new Range(generator, Collections.nCopies(lower.size(), Emitter.ZERO), shape, null, null);
        } else if (!out.holds(fits)) {
            out.check(code.or(isEmpty, fits), !generator.place().isInLibrary());
        }
        return this;
    }
}
