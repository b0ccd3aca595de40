package dev.praline.sac.regions;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.offload.Payoff;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Tuple;
import dev.praline.sac.nodes.Meter;
import dev.praline.sac.tree.Term;
import java.util.Optional;

/**
 * Code that has array loops in it, and no effect before they prove to be large. So it can be abandoned at that point,
 * and run again as compiled code.
 */
public final class TrialNode extends ExpressionNode {
    private final Region region;
    private final PerContext<TrialPolicy> policies;
    private final PerContext<Meter> meters;
    private final BranchProfile compiled = BranchProfile.create();
    private final BranchProfile grew = BranchProfile.create();
    private final BranchProfile nested = BranchProfile.create();
    private final BranchProfile outermost = BranchProfile.create();

    @Child
    private HandoverNode handover;

    @Child
    private ExpressionNode inTruffle;

    @CompilationFinal
    private boolean isExplained;

    public TrialNode(Region region, HandoverNode handover, ExpressionNode inTruffle) {
        this.region = region;
        this.handover = handover;
        this.inTruffle = inTruffle;
        meters = region.regions().meter();
        boolean updates = region.subject() instanceof Term.With with && with.updatesInPlace();
        TrialPolicy.Kind kind = updates ? TrialPolicy.Kind.UPDATES : TrialPolicy.Kind.READS;
        policies = PerContext.of(
                () -> new TrialPolicy(Payoff.under(RunContext.current().kernels()), kind));
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Meter meter = meters.get(this);
        Object[] values = null;
        if (handover.isRefused() || meter.isOnTrial()) {
            nested.enter();
        } else {
            outermost.enter();
            values = handover.read(frame);
            TrialPolicy.Traversal plan = policies.get(this).plan(handover.largest(values));
            if (plan != TrialPolicy.Traversal.TRY) {
                compiled.enter();
                Optional<Object[]> results =
                        plan == TrialPolicy.Traversal.REUSE ? handover.run(frame, values) : compile(frame, values);
                if (results.isPresent()) {
                    return single(results.get());
                }
                values = handover.isRefused() ? null : values;
            }
        }
        return runInTruffle(frame, meter, values);
    }

    private Optional<Object[]> compile(VirtualFrame frame, Object[] values) {
        policies.get(this).noteCompiled();
        return handover.compileAndRun(frame, values);
    }

    static Object single(Object[] values) {
        return values.length == 1 ? values[0] : values.length == 0 ? Nothing.VALUE : new Tuple(values);
    }

    /**
     * The one place that runs the nodes, so that the compiler sees them once.
     *
     * @param values the inputs, or null if this is no trial
     */
    private Object runInTruffle(VirtualFrame frame, Meter meter, Object[] values) {
        long before = meter.work();
        if (values != null) {
            handover.hold(values);
            meter.beginTrial(TrialPolicy.CELLS_AT_ONCE);
        }
        Object result;
        try {
            result = inTruffle.executeGeneric(frame);
        } catch (Meter.OverBudget large) {
            CompilerDirectives.transferToInterpreter();
            if (values == null) {
                throw large;
            }
            return afterTrial(frame, meter, values, before);
        } catch (RuntimeException | Error failure) {
            CompilerDirectives.transferToInterpreter();
            meter.endTrial();
            throw failure;
        }
        if (values != null) {
            meter.endTrial();
            noteTrial(meter.work() - before, values);
            handover.letGo(values);
        }
        return result;
    }

    private void noteTrial(long cells, Object[] values) {
        if (!isExplained) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            isExplained = true;
            region.regions().explainer().small(region.subject());
        }
        if (cells >= TrialPolicy.FEWEST_CELLS) {
            grew.enter();
            policies.get(this).noteTrial(cells, handover.largest(values));
        }
    }

    private Object afterTrial(VirtualFrame frame, Meter meter, Object[] values, long workBefore) {
        meter.abandonTrial(workBefore);
        handover.restore(frame, values);
        policies.get(this).noteAbandoned(handover.largest(values));
        Optional<Object[]> results = compile(frame, values);
        return results.isPresent() ? single(results.get()) : inTruffle.executeGeneric(frame);
    }
}
