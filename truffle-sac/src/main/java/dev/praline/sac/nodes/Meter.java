package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.ControlFlowException;

/**
 * Counts the work of the Truffle tier, in cells of with-loops and their like. It stops a region on trial once that
 * proves to be large.
 */
public final class Meter {
    /** Unwinds to the region on trial. */
    public static final class OverBudget extends ControlFlowException {
        private static final long serialVersionUID = 1;
    }

    private static final long NO_LIMIT = Long.MAX_VALUE;

    private long work;
    private long limit = NO_LIMIT;
    private int compilations;

    public void count(long more) {
        work += more;
        if (work > limit) {
            CompilerDirectives.transferToInterpreter();
            throw new OverBudget();
        }
    }

    public long work() {
        return work;
    }

    public boolean isOnTrial() {
        return limit != NO_LIMIT;
    }

    public void beginTrial(long allowed) {
        limit = work + allowed;
    }

    public void endTrial() {
        limit = NO_LIMIT;
    }

    /** Ends a trial whose cells were counted, but not computed. */
    public void abandonTrial(long workBefore) {
        endTrial();
        work = workBefore;
    }

    public void noteCompilation() {
        compilations++;
    }

    public int compilations() {
        return compilations;
    }
}
