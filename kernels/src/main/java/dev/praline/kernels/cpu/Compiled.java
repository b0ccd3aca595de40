package dev.praline.kernels.cpu;

import dev.praline.kernels.optimise.LaneLoop;
import dev.praline.kernels.optimise.Plan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/**
 * Generated code and what is needed to run it.
 *
 * @param gates one for each vector loop
 */
record Compiled(KernelCode code, List<Gate> gates, MethodLayout layout, int rowsTogether) {
    private static final int CACHE_SIZE = 512;

    /** Shared by all schedulers, so that what the JIT has learnt outlives a context. The least used entry is first. */
    private static final LinkedHashMap<String, Optional<Compiled>> CACHE = new LinkedHashMap<>(16, 0.75f, true);

    /** Empty if the plan is too large for the JVM. */
    static Optional<Compiled> of(Plan plan) {
        String key = plan.describe();
        synchronized (CACHE) {
            Optional<Compiled> compiled = CACHE.get(key);
            if (compiled == null) {
                MethodLayout layout = new MethodLayout(plan);
                compiled = KernelClassWriter.write(layout).map(code -> describe(code, layout, plan));
                CACHE.put(key, compiled);
                if (CACHE.size() > CACHE_SIZE) {
                    CACHE.pollFirstEntry();
                }
            }
            return compiled;
        }
    }

    private static Compiled describe(KernelCode code, MethodLayout layout, Plan plan) {
        List<Gate> gates = new ArrayList<>();
        for (LaneLoop loop : plan.laneLoops().values()) {
            gates.add(new Gate(loop));
        }
        return new Compiled(code, gates, layout, plan.rowsTogether());
    }
}
