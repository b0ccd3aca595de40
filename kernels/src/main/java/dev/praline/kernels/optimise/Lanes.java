package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Names;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives the chosen loops their vector forms, and surrounds each with the code that starts and ends its folds. */
final class Lanes {
    private final Names names;
    private final Set<Var> chosen;
    private final Aliasing aliasing;
    private final int vectorBytes;
    private final Map<Var, LaneLoop> loops = new LinkedHashMap<>();

    private Lanes(Kernel kernel, Set<Var> chosen, Aliasing aliasing, int vectorBytes) {
        this.names = new Names(kernel);
        this.chosen = chosen;
        this.aliasing = aliasing;
        this.vectorBytes = vectorBytes;
    }

    static Plan apply(Plan plan, Aliasing aliasing, int vectorBytes) {
        Kernel nest = plan.nest();
        Lanes lanes = new Lanes(nest, plan.chosen(), aliasing, vectorBytes);
        return plan.withNest(nest.withBody(lanes.rewrite(nest.body()))).withLaneLoops(lanes.loops);
    }

    private List<Stmt> rewrite(List<Stmt> block) {
        List<Stmt> rewritten = new ArrayList<>();
        for (Stmt statement : block) {
            if (statement instanceof Stmt.For loop && chosen.contains(loop.index())) {
                vectorise(loop, rewritten);
            } else {
                rewritten.add(Walk.withBlocks(statement, this::rewrite));
            }
        }
        return rewritten;
    }

    private void vectorise(Stmt.For loop, List<Stmt> out) {
        LaneCost cost = new LaneCost(loop, Pieces.linear(loop), aliasing);
        if (!cost.isPossible()) {
            out.add(loop);
            return;
        }
        int lanes = vectorBytes / cost.widest().bytes();
        List<LaneLoop.Fold> folds = new ArrayList<>();
        for (Map.Entry<Var, BinaryOp> fold : Folds.of(loop).entrySet()) {
            folds.add(new LaneLoop.Fold(
                    fold.getKey(), fold.getValue(), names.array(fold.getKey().type())));
        }
        loops.put(
                loop.index(),
                new LaneLoop(
                        loop.index(), loop.body(), lanes, cost.widest(), cost.shapes(), folds, cost.isRepeatable()));
        if (folds.isEmpty()) {
            out.add(loop);
            return;
        }
        for (LaneLoop.Fold fold : folds) {
            out.add(new Stmt.Allocate(fold.partials(), Const.of(lanes)));
            Const neutral = Operations.neutral(fold.op(), fold.variable().type());
            for (int lane = 0; lane < lanes; lane++) {
                out.add(new Stmt.Store(fold.partials(), Const.of(lane), neutral));
            }
        }
        Expr travelled = new Expr.Binary(BinaryOp.SUB, loop.index(), loop.lower());
        Expr lane = new Expr.Binary(BinaryOp.AND, travelled, Const.of(lanes - 1));
        out.add(new Stmt.For(loop.index(), loop.lower(), loop.upper(), false, foldByLane(loop.body(), folds, lane)));
        for (LaneLoop.Fold fold : folds) {
            out.add(new Stmt.Accumulate(fold.variable(), fold.op(), combine(fold, 0, lanes)));
        }
    }

    /** In a tree, whose steps the processor can overlap. */
    private static Expr combine(LaneLoop.Fold fold, int first, int count) {
        return count == 1
                ? new Expr.Load(fold.partials(), Const.of(first))
                : new Expr.Binary(
                        fold.op(), combine(fold, first, count / 2), combine(fold, first + count / 2, count / 2));
    }

    /** Makes the scalar loop group the steps of a floating-point fold as the vector form does. */
    private static List<Stmt> foldByLane(List<Stmt> block, List<LaneLoop.Fold> folds, Expr lane) {
        List<Stmt> rewritten = new ArrayList<>();
        for (Stmt statement : block) {
            Stmt result = Walk.withBlocks(statement, inner -> foldByLane(inner, folds, lane));
            for (LaneLoop.Fold fold : folds) {
                if (statement instanceof Stmt.Accumulate step
                        && step.variable().equals(fold.variable())
                        && Folds.dependsOnOrder(step.op(), step.variable().type())) {
                    Expr sum = new Expr.Binary(step.op(), new Expr.Load(fold.partials(), lane), step.value());
                    result = new Stmt.Store(fold.partials(), lane, sum);
                }
            }
            rewritten.add(result);
        }
        return rewritten;
    }
}
