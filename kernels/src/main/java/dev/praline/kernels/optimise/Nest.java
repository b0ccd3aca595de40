package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Names;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import java.util.ArrayList;
import java.util.List;

/** Turns the axes of a kernel into loops over a part of the index space. */
public final class Nest {
    private static final int MOST_WHOLE_POINTS = 16;

    private Nest() {}

    /** How many of the outer axes can be divided. The rest are so short that they are better unrolled. */
    public static int dividedAxes(Kernel kernel) {
        int divided = kernel.space().size();
        long points = 1;
        while (divided > 1
                && kernel.space().get(divided - 1).lower() instanceof Const lower
                && kernel.space().get(divided - 1).upper() instanceof Const upper) {
            points *= Math.max(1, upper.bits() - lower.bits());
            if (points > MOST_WHOLE_POINTS) {
                break;
            }
            divided--;
        }
        return divided;
    }

    /** A kernel without axes, which takes a lower and an upper bound for each divided axis after its own scalars. */
    public static Kernel of(Kernel kernel) {
        Names names = new Names(kernel);
        int divided = dividedAxes(kernel);
        List<Var> bounds = new ArrayList<>();
        List<Stmt> body = kernel.body();
        for (int position = kernel.space().size() - 1; position >= 0; position--) {
            Kernel.Axis axis = kernel.space().get(position);
            Expr lower = axis.lower();
            Expr upper = axis.upper();
            if (position < divided) {
                bounds.addFirst(names.value(ScalarType.I32));
                bounds.addFirst(names.value(ScalarType.I32));
                // The clamps change nothing, but they keep what is known about the index.
                lower = new Expr.Binary(BinaryOp.MAX, bounds.get(0), lower);
                upper = new Expr.Binary(BinaryOp.MIN, bounds.get(1), upper);
            }
            body = List.of(new Stmt.For(axis.index(), lower, upper, true, body));
        }
        bounds.addAll(0, kernel.scalars());
        return new Kernel(List.copyOf(bounds), kernel.arrays(), List.of(), kernel.reductions(), body);
    }
}
