package dev.praline.sac.regions;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.offload.Payoff;

/**
 * Decides where array code runs. It starts in the Truffle tier, on trial. It is compiled once a single run proves to be
 * large, or many runs of some size have added up. Tiny runs never are, and Graal compiles them with the code around.
 */
final class TrialPolicy {
    /** A trial is abandoned beyond this many cells. */
    static final long CELLS_AT_ONCE = 1 << 14;

    /** With fewer cells than this at a time, compiled nodes beat the way into compiled code. */
    static final long FEWEST_CELLS = 128;

    private static final long MANY_CELLS = 512;
    private static final int WORK_PER_CELL = 2;

    /** From this size on, the copy that a trial makes costs an update more than compiled code does. */
    private static final int LARGE_UPDATE = 2048;

    /** What to do with one run. */
    enum Traversal {
        TRY,
        /** Runs a version that fits, and else tries. */
        REUSE,
        COMPILE
    }

    /** What the code does with its inputs. */
    enum Kind {
        READS,
        UPDATES
    }

    private final Payoff payoff;
    private final Kind kind;
    private boolean isCompiled;
    private boolean isDue;

    /** Whether it has done much work on few elements. Until then, runs with few skip the versions of larger ones. */
    private boolean isLargeFromLittle;

    TrialPolicy(Payoff payoff, Kind kind) {
        this.payoff = payoff;
        this.kind = kind;
    }

    /** @param largest the most elements that an input has */
    Traversal plan(long largest) {
        if (payoff.isForced() || (kind == Kind.UPDATES && largest >= LARGE_UPDATE)) {
            return Traversal.COMPILE;
        } else if (isLittle(largest) && !isLargeFromLittle) {
            return Traversal.TRY;
        }
        return isDue ? Traversal.COMPILE : isCompiled ? Traversal.REUSE : Traversal.TRY;
    }

    /** Counts a trial that has run to its end with at least {@link #FEWEST_CELLS}. */
    @TruffleBoundary
    void noteTrial(long cells, long largest) {
        if (payoff.paysToCompile((double) cells * WORK_PER_CELL)) {
            isDue = true;
            isLargeFromLittle |= cells >= MANY_CELLS && isLittle(largest);
        }
    }

    /** Notes a trial that was too large to finish. */
    void noteAbandoned(long largest) {
        isLargeFromLittle |= isLittle(largest);
    }

    /** Another version has to earn its compilation anew. */
    void noteCompiled() {
        if (isDue) {
            payoff.startOver();
        }
        isCompiled = true;
        isDue = false;
    }

    private static boolean isLittle(long largest) {
        return largest < FEWEST_CELLS / 2;
    }
}
