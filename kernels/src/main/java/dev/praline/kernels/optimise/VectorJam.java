package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import java.util.Set;

/**
 * Jams the quarters of a vector loop whose cells each run one short floating-point fold. A single vector would spend
 * most of its time waiting for the previous step of that fold.
 */
final class VectorJam extends Jam {
    private static final int MOST_INNER_WORK = 12;
    private static final int MOST_LANES = 16;

    private final Set<Var> vectorLoops;

    private VectorJam(Aliasing aliasing, Set<Var> vectorLoops) {
        super(aliasing);
        this.vectorLoops = vectorLoops;
    }

    static Plan apply(Plan plan, Aliasing aliasing, int vectorBytes) {
        if (!hasCandidate(plan.nest())) {
            return plan;
        }
        // Vector loops are chosen later, on hoisted code. A trial of those two passes tells which they will be.
        Hoist trial = new Hoist(aliasing);
        Set<Var> chosen = LaneChoice.of(trial.rebuild(plan.nest()), aliasing, vectorBytes);
        Jam jam = new VectorJam(aliasing, trial.originals(chosen));
        Kernel jammed = jam.rebuild(plan.nest());
        return jam.hasJammed() ? plan.withNest(jammed) : plan;
    }

    private static boolean hasCandidate(Kernel nest) {
        for (Stmt statement : Walk.statements(nest.body())) {
            if (statement instanceof Stmt.For loop && loop.independent() && runsOneShortFold(loop)) {
                return true;
            }
        }
        return false;
    }

    @Override
    int granule() {
        return MOST_LANES;
    }

    @Override
    Expr iteration(Expr group, Expr groups, int copy) {
        return builder.add(group, builder.multiply(groups, Const.of(copy)));
    }

    @Override
    boolean pays(Stmt.For loop) {
        return vectorLoops.contains(loop.index()) && runsOneShortFold(loop);
    }

    private static boolean runsOneShortFold(Stmt.For loop) {
        for (Stmt statement : loop.body()) {
            if (statement instanceof Stmt.For inner && Work.of(inner.body()) <= MOST_INNER_WORK) {
                Set<Var> folds = Uses.of(inner.body()).accumulated();
                return folds.size() == 1 && folds.iterator().next().type().isFloat();
            }
        }
        return false;
    }
}
