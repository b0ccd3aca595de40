package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.runtime.PerContext;

/** Counts the cells that the Truffle tier computes, and stops a region on trial once it proves to be large. */
public final class Meter {
    /** Unwinds to the region on trial. */
    static final class OverBudget extends ControlFlowException {
        private static final long serialVersionUID = 1;
    }

    private boolean isOnTrial;
    private long cells;
    private long budget;

    void count(long more) {
        if (isOnTrial) {
            cells += more;
            if (cells > budget) {
                CompilerDirectives.transferToInterpreter();
                throw new OverBudget();
            }
        }
    }

    /** Counts a turn of a sequential loop, since a few cells with long loops are much work too. */
    public static StatementNode turn(PerContext<Meter> meters) {
        BranchProfile onTrial = BranchProfile.create();
        return new StatementNode() {
            @Override
            public void executeVoid(VirtualFrame frame) {
                Meter meter = meters.get(this);
                if (meter.isOnTrial) {
                    onTrial.enter();
                    meter.count(1);
                }
            }
        };
    }

    boolean isOnTrial() {
        return isOnTrial;
    }

    void beginTrial(long allowed) {
        isOnTrial = true;
        cells = 0;
        budget = allowed;
    }

    void endTrial() {
        isOnTrial = false;
    }

    /** The cells of the latest trial. */
    long cells() {
        return cells;
    }
}
