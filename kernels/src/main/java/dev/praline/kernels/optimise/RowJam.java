package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import java.util.Set;

/**
 * Register blocking. Jams neighbouring iterations of an outer loop where they load the same elements: four rows of a
 * matrix product then share each load of the other matrix.
 */
final class RowJam extends Jam {
    private static final int MOST_INNER_WORK = 16;

    private RowJam(Aliasing aliasing) {
        super(aliasing);
    }

    static Plan apply(Plan plan, Aliasing aliasing) {
        Jam jam = new RowJam(aliasing);
        Plan rebuilt = plan.withNest(jam.rebuild(plan.nest()));
        return jam.hasJammed() ? rebuilt.withRowsTogether(COPIES) : rebuilt;
    }

    @Override
    int granule() {
        return 1;
    }

    @Override
    Expr iteration(Expr group, Expr groups, int copy) {
        return builder.add(builder.multiply(group, Const.of(COPIES)), Const.of(copy));
    }

    /** Two loops further in, a short body must load something that moves with both of them but not with this one. */
    @Override
    boolean pays(Stmt.For loop) {
        Set<Var> outer = Dependents.of(loop);
        for (Stmt child : loop.body()) {
            if (!(child instanceof Stmt.For middle)) {
                continue;
            }
            for (Stmt grandchild : middle.body()) {
                if (grandchild instanceof Stmt.For inner
                        && !Walk.containsLoop(inner.body())
                        && Work.of(inner.body()) <= MOST_INNER_WORK) {
                    Set<Var> shared = Dependents.of(inner);
                    shared.retainAll(Dependents.of(middle));
                    shared.removeAll(outer);
                    for (Stmt statement : inner.body()) {
                        if (statement instanceof Stmt.Let let
                                && let.value() instanceof Expr.Load
                                && shared.contains(let.variable())) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }
}
