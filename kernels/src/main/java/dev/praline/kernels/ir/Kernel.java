package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Var;
import java.util.List;

/**
 * Runs {@code body} once for each point of an index space, in any order and on any number of threads.
 *
 * @param scalars the scalar parameters
 * @param arrays the array parameters; two of them may be the same buffer only if neither is stored to, or if each
 *     point reads only the elements that it stores
 * @param space outermost axis first; with no axis the body runs once
 * @param reductions mutable variables that the body only {@linkplain Stmt.Accumulate accumulates} into
 */
public record Kernel(
        List<Var> scalars, List<ArrayVar> arrays, List<Axis> space, List<Reduction> reductions, List<Stmt> body) {

    public Kernel withBody(List<Stmt> newBody) {
        return new Kernel(scalars, arrays, space, reductions, newBody);
    }

    /** An {@code I32} index from {@code lower} up to but excluding {@code upper}, which use only the parameters. */
    public record Axis(Var index, Expr lower, Expr upper) {}

    /** A result of the kernel. It starts as the neutral element of {@code op}. */
    public record Reduction(Var variable, BinaryOp op) {}
}
