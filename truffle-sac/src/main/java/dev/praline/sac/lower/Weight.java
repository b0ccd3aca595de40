package dev.praline.sac.lower;

import dev.praline.il.arrays.Shapes;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Walker;

/** Estimates, in terms, how much a piece of code gives Graal to compile once its calls are inlined. */
final class Weight {
    /** The most that the copies of a with-loop's cells may weigh together. Nothing is counted beyond it. */
    private static final int BUDGET = 400;

    /** A loop's own machinery, or the copies of its cells. */
    private static final int LOOP = 100;

    private int total;

    private Weight() {}

    /** For how many indices a with-loop may be unrolled. One copy is never more than the loop would have. */
    static int mostUnrolled(Term.With with) {
        Weight weight = new Weight();
        for (Term.Generator generator : with.generators()) {
            weight.add(generator.cells());
        }
        for (Term.Operation operation : with.operations()) {
            if (operation instanceof Term.Fold fold) {
                weight.add(fold.combine());
            }
        }
        return Math.clamp(BUDGET / Math.max(1, weight.total), 1, Shapes.MOST_UNROLLED);
    }

    private void add(Code code) {
        total += code instanceof Term.With || code instanceof Step.Loop ? LOOP : 1;
        if (total > BUDGET || code instanceof Term.Fail) {
            return;
        }
        if (code instanceof Term.Call call) {
            add(call.routine().body());
        }
        for (Code part : Walker.parts(code)) {
            add(part);
        }
    }
}
