package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tells, from the scalar arguments of a launch, its index space and roughly how much work each point is. */
public final class Workload {
    private static final int LARGEST_FORMULA = 64;

    private record Cost(double fixed, List<Loop> loops) {
        double evaluate(long[] scalars) {
            double total = fixed;
            for (int i = 0; i < loops.size(); i++) {
                Loop loop = loops.get(i);
                long trips = loop.upper.evaluate(scalars) - loop.lower.evaluate(scalars);
                total += (double) Math.max(0, trips) * loop.body.evaluate(scalars);
            }
            return total;
        }
    }

    private record Loop(Formula lower, Formula upper, Cost body) {}

    private final Formula[] lower;
    private final Formula[] upper;
    private final Cost point;
    private boolean guess;

    public Workload(Kernel kernel) {
        Map<Var, Formula> known = Formula.parameters(kernel);
        int rank = kernel.space().size();
        lower = new Formula[rank];
        upper = new Formula[rank];
        for (int axis = 0; axis < rank; axis++) {
            lower[axis] = Formula.of(kernel.space().get(axis).lower(), known);
            upper[axis] = Formula.of(kernel.space().get(axis).upper(), known);
        }
        for (int axis = 0; axis < rank; axis++) {
            standIn(kernel.space().get(axis).index(), lower[axis], upper[axis], known);
        }
        point = cost(kernel.body(), known);
    }

    /** Whether a point has a loop whose length the arguments do not tell, so that it may be far more work. */
    public boolean isGuess() {
        return guess;
    }

    public Box measure(long[] scalars) {
        int[] from = new int[lower.length];
        int[] to = new int[lower.length];
        for (int axis = 0; axis < from.length; axis++) {
            from[axis] = (int) lower[axis].evaluate(scalars);
            to[axis] = (int) upper[axis].evaluate(scalars);
        }
        return new Box(from, to, point.evaluate(scalars));
    }

    /** Lets the middle of its range stand for an index, which gets triangular loops right on average. */
    private static void standIn(Var index, Formula from, Formula to, Map<Var, Formula> known) {
        Var end = new Var(-1, ScalarType.I32, false);
        Expr middle = new Expr.Binary(BinaryOp.SHIFT_RIGHT, new Expr.Binary(BinaryOp.ADD, index, end), Const.of(1));
        known.put(index, Formula.of(middle, Map.of(index, from, end, to)));
    }

    private Cost cost(List<Stmt> block, Map<Var, Formula> known) {
        double fixed = 1;
        List<Loop> loops = new ArrayList<>();
        for (Stmt statement : block) {
            fixed += (double) Work.own(statement);
            if (statement instanceof Stmt.Let let && !let.variable().mutable()) {
                Formula formula = Formula.of(let.value(), known);
                if (!(formula instanceof Formula.Operation operation && operation.size() > LARGEST_FORMULA)) {
                    known.put(let.variable(), formula);
                }
            }
            Formula from = new Formula.Constant(0);
            Formula to = new Formula.Constant(statement instanceof Stmt.If ? 1 : Work.UNKNOWN_TRIPS);
            if (statement instanceof Stmt.For loop) {
                Formula first = Formula.of(loop.lower(), known);
                Formula end = Formula.of(loop.upper(), known);
                if (first != null && end != null) {
                    from = first;
                    to = end;
                    standIn(loop.index(), from, to, known);
                } else {
                    guess = true;
                }
            }
            guess |= statement instanceof Stmt.While;
            for (List<Stmt> inner : Walk.blocks(statement)) {
                Cost body = cost(inner, known);
                if (statement instanceof Stmt.If) {
                    fixed += body.fixed / 2;
                    loops.addAll(body.loops);
                } else {
                    loops.add(new Loop(from, to, body));
                }
            }
        }
        return new Cost(fixed, List.copyOf(loops));
    }
}
