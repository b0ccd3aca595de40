package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import java.util.Map;
import java.util.Set;

/** The passes, in order. */
public final class Pipeline {
    private Pipeline() {}

    /** The kernel as it was written: quick to compile, and its folds run in index order. */
    public static Plan plain(Kernel kernel) {
        return new Plan(Nest.of(kernel), Map.of(), 1);
    }

    /** With {@code vectorBytes} of zero, the plan has no vector loops. */
    public static Plan optimised(Kernel kernel, Aliasing aliasing, int vectorBytes) {
        Kernel code = Nest.of(kernel);
        code = code.withBody(Regroup.rewrite(code.body()));
        // Early, so that every operand is an atom and the short loops of a stencil are out of the way.
        code = new Flatten(aliasing).rebuild(code);
        // Before jamming, whose copies of a store would look like a dependence.
        code = Independence.mark(code, aliasing);
        Jam rows = new RowJam(aliasing);
        code = rows.rebuild(code);
        // Vector loops are chosen on hoisted code, but that has variables which jamming cannot see through.
        Hoist trial = new Hoist(aliasing);
        Kernel hoisted = trial.rebuild(code);
        Set<Var> chosen = LaneChoice.of(hoisted, aliasing, vectorBytes);
        Jam quarters = new VectorJam(aliasing, trial.originals(chosen));
        code = quarters.rebuild(code);
        code = quarters.hasJammed() ? new Hoist(aliasing).rebuild(code) : hoisted;
        // The choice comes before the split, because a loop that is split hides its bounds from those around it.
        Split split = new Split(aliasing, quarters.hasJammed() ? LaneChoice.of(code, aliasing, vectorBytes) : chosen);
        code = split.rebuild(code);
        Lanes lanes = new Lanes(code, split.rebuilt(), aliasing, vectorBytes);
        code = code.withBody(lanes.rewrite(code.body()));
        return new Plan(code, lanes.loops(), rows.hasJammed() ? Jam.COPIES : 1);
    }
}
