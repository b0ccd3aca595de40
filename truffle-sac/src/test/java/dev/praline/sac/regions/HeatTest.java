package dev.praline.sac.regions;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.offload.Payoff;
import dev.praline.sac.nodes.Meter;
import org.junit.jupiter.api.Test;

class HeatTest {
    private final Meter meter = new Meter();
    private final Heat heat = new Heat(new Payoff(false));

    /** Whether it is hot after some runs of some turns. */
    private boolean after(int runs, int turns) {
        for (int run = 0; run < runs; run++) {
            heat.begin(meter);
            for (int turn = 0; turn < turns; turn++) {
                meter.count(1);
                heat.warm(meter);
            }
            heat.end();
        }
        return heat.isHot();
    }

    @Test
    void oneLongRunMakesItHot() {
        assertTrue(after(1, 60_000));
    }

    @Test
    void shortRunsCountForLess() {
        assertFalse(after(60, 1000));
        assertTrue(after(120, 1000));
    }

    @Test
    void tinyRunsNeverDo() {
        assertFalse(after(100_000, 10));
    }

    @Test
    void workThatHasBeenCompiledByItselfIsForgotten() {
        heat.begin(meter);
        meter.count(100_000);
        meter.noteCompilation();
        assertFalse(heat.warm(meter));
    }
}
