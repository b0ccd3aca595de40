package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.List;

/** Turns a run of steps of one floating-point fold into a tree, whose operations need not wait for each other. */
final class Regroup {
    private static final int FEWEST_STEPS = 8;

    private Regroup() {}

    static List<Stmt> rewrite(List<Stmt> block) {
        List<Stmt> rewritten = new ArrayList<>();
        int next = 0;
        while (next < block.size()) {
            List<Stmt.Accumulate> run = runAt(block, next);
            if (run.size() >= FEWEST_STEPS) {
                rewritten.add(new Stmt.Accumulate(
                        run.getFirst().variable(), run.getFirst().op(), tree(run)));
                next += run.size();
            } else {
                rewritten.add(Walk.withBlocks(block.get(next++), Regroup::rewrite));
            }
        }
        return rewritten;
    }

    private static List<Stmt.Accumulate> runAt(List<Stmt> block, int start) {
        List<Stmt.Accumulate> run = new ArrayList<>();
        for (Stmt statement : block.subList(start, block.size())) {
            if (!(statement instanceof Stmt.Accumulate step)
                    || !Folds.dependsOnOrder(step.op(), step.variable().type())
                    || !(run.isEmpty() || continues(run.getFirst(), step))) {
                break;
            }
            run.add(step);
        }
        return run;
    }

    private static boolean continues(Stmt.Accumulate first, Stmt.Accumulate step) {
        return first.variable().equals(step.variable()) && first.op() == step.op();
    }

    private static Expr tree(List<Stmt.Accumulate> run) {
        int half = run.size() / 2;
        return half == 0
                ? run.getFirst().value()
                : new Expr.Binary(run.getFirst().op(), tree(run.subList(0, half)), tree(run.subList(half, run.size())));
    }
}
