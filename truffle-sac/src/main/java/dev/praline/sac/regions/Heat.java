package dev.praline.sac.regions;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.offload.Payoff;
import dev.praline.sac.nodes.Meter;

/**
 * Decides when a loop or a recursive function is compiled, from the work that the Truffle tier has done in it. Short
 * runs count for less: the code around them is then about as hot, and is the better one to compile.
 */
final class Heat {
    /** A run with less work than this would gain nothing, for the cost of the way into compiled code. */
    static final long LEAST_RUN = 32;

    static final long SHORT_RUN = 4096;
    private static final int SHORT_RUN_DISCOUNT = 3;
    private static final long BATCH = 256;

    private final Payoff payoff;
    private boolean isHot;
    private int openRuns;
    private long runStart;
    private long counted;
    private long pending;
    private int compilations;

    Heat(Payoff payoff) {
        this.payoff = payoff;
        isHot = payoff.isForced();
    }

    boolean isHot() {
        return isHot;
    }

    /** Runs nest if the code recurses, and then count as one. */
    void begin(Meter meter) {
        if (openRuns++ == 0) {
            runStart = meter.work();
            counted = runStart + LEAST_RUN;
            compilations = meter.compilations();
        }
    }

    void end() {
        openRuns--;
    }

    /** Counts the work since the last call, and tells whether that has made the code hot. */
    boolean warm(Meter meter) {
        long work = meter.work();
        if (work > counted) {
            pending += (work - counted) * (work - runStart > SHORT_RUN ? SHORT_RUN_DISCOUNT : 1);
            counted = work;
        }
        if (pending >= BATCH) {
            settle(meter.compilations());
        }
        return isHot;
    }

    @TruffleBoundary
    private void settle(int compilationsNow) {
        if (compilationsNow != compilations) {
            // What made it warm has been compiled by itself.
            compilations = compilationsNow;
            payoff.startOver();
        } else {
            isHot = payoff.paysToCompile((double) pending / SHORT_RUN_DISCOUNT);
        }
        pending = 0;
    }
}
