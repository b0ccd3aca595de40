package dev.praline.sac.regions;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.offload.Payoff;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.sac.nodes.Meter;
import java.util.Optional;

/** The body of a recursive function, whose calls are handed to compiled code once it is hot. */
public final class HotFunctionNode extends ExpressionNode {
    private final PerContext<Heat> heats =
            PerContext.of(() -> new Heat(Payoff.under(RunContext.current().kernels())));
    private final PerContext<Meter> meters;
    private final BranchProfile compiled = BranchProfile.create();
    private final int work;

    @Child
    private HandoverNode handover;

    @Child
    private ExpressionNode inTruffle;

    /** @param work what one call costs, apart from the loops and calls in it */
    public HotFunctionNode(Region region, HandoverNode handover, int work, ExpressionNode inTruffle) {
        this.meters = region.regions().meter();
        this.handover = handover;
        this.work = work;
        this.inTruffle = inTruffle;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Meter meter = meters.get(this);
        Heat heat = heats.get(this);
        meter.count(work);
        boolean mayHandOver = !handover.isRefused() && !meter.isOnTrial();
        if (mayHandOver) {
            heat.begin(meter);
        }
        try {
            if (mayHandOver && heat.warm(meter)) {
                compiled.enter();
                Optional<Object[]> results = handover.compileAndRun(frame, handover.read(frame));
                if (results.isPresent()) {
                    return TrialNode.single(results.get());
                }
            }
            return inTruffle.executeGeneric(frame);
        } finally {
            if (mayHandOver) {
                heat.end();
            }
        }
    }
}
