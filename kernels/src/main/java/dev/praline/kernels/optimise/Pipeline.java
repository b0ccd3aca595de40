package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Kernel;

/** The way from a kernel to the plan that the cpu device compiles. */
public final class Pipeline {
    /** The passes, in the order in which they run. */
    enum Pass {
        REGROUP,
        /** Early, so that every operand is an atom and the short loops of a stencil are out of the way. */
        FLATTEN,
        /** Before jamming, whose copies of a store would look like a dependence. */
        INDEPENDENCE,
        ROW_JAM,
        VECTOR_JAM,
        /** After jamming, which cannot see through the variables that hold hoisted values. */
        HOIST,
        /** Before the split, because a loop that is split hides its bounds from those around it. */
        LANE_CHOICE,
        SPLIT,
        LANES;

        // A switch, because a lambda or a class for each pass would be slow to load on a cold JVM.
        Plan apply(Plan plan, Aliasing aliasing, int vectorBytes) {
            Kernel nest = plan.nest();
            return switch (this) {
                case REGROUP -> plan.withNest(nest.withBody(Regroup.rewrite(nest.body())));
                case FLATTEN -> plan.withNest(new Flatten(aliasing).rebuild(nest));
                case INDEPENDENCE -> plan.withNest(Independence.mark(nest, aliasing));
                case ROW_JAM -> RowJam.apply(plan, aliasing);
                case VECTOR_JAM -> VectorJam.apply(plan, aliasing, vectorBytes);
                case HOIST -> plan.withNest(new Hoist(aliasing).rebuild(nest));
                case LANE_CHOICE -> plan.withChosen(LaneChoice.of(nest, aliasing, vectorBytes));
                case SPLIT -> Split.apply(plan, aliasing);
                case LANES -> Lanes.apply(plan, aliasing, vectorBytes);
            };
        }
    }

    private Pipeline() {}

    /** The kernel as it was written: quick to compile, and its folds run in index order. */
    public static Plan plain(Kernel kernel) {
        return Plan.of(Nest.of(kernel));
    }

    /** With {@code vectorBytes} of zero, the plan has no vector loops. */
    public static Plan optimised(Kernel kernel, Aliasing aliasing, int vectorBytes) {
        Plan plan = plain(kernel);
        for (Pass pass : Pass.values()) {
            plan = pass.apply(plan, aliasing, vectorBytes);
        }
        return plan;
    }
}
