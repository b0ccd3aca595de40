package dev.praline.sac.regions;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.praline.il.arrays.Aggregate;
import dev.praline.il.arrays.Layout;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.offload.Payoff;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.sac.nodes.Meter;
import dev.praline.sac.tree.Traits;
import java.util.Optional;

/** A sequential loop that is handed to compiled code at the start of a turn, once it is hot. */
public final class HotLoopNode extends StatementNode {
    /** Unwinds from the start of a turn, where the variables are as they would be before the loop. */
    private static final class BecameHot extends ControlFlowException {
        private static final long serialVersionUID = 1;
    }

    /** A variable that the loop assigns, and that is read after it. */
    public record Output(Local local, Layout layout) {}

    private final PerContext<Heat> heats =
            PerContext.of(() -> new Heat(Payoff.under(RunContext.current().kernels())));
    private final PerContext<Meter> meters;
    private final BranchProfile compiled = BranchProfile.create();

    /** Whether it steps whole arrays. If those are large, its with-loops would be compiled in the first turn anyway. */
    private final boolean stepsArrays;

    @CompilationFinal(dimensions = 1)
    private final Output[] outputs;

    @Child
    private HandoverNode handover;

    @Child
    private StatementNode inTruffle;

    /** @param inTruffle has a {@link #turn} at the start of each turn */
    public HotLoopNode(Region region, HandoverNode handover, Output[] outputs, StatementNode inTruffle) {
        this.handover = handover;
        this.outputs = outputs;
        this.inTruffle = inTruffle;
        meters = region.regions().meter();
        Traits traits = region.regions().traits(region.subject());
        stepsArrays = traits.loops() && !traits.effects();
    }

    /** @param work what one turn costs, apart from the loops in it */
    public static StatementNode turn(int work) {
        return new TurnNode(work);
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        Meter meter = meters.get(this);
        Heat heat = heats.get(this);
        if (mayHandOver(meter) && (heat.isHot() || (stepsArrays && carriesLargeArray(frame)))) {
            compiled.enter();
            if (runCompiled(frame)) {
                return;
            }
        }
        heat.begin(meter);
        try {
            inTruffle.executeVoid(frame);
        } catch (BecameHot _) {
            CompilerDirectives.transferToInterpreter();
            if (!runCompiled(frame)) {
                inTruffle.executeVoid(frame);
            }
        } finally {
            heat.end();
        }
    }

    private boolean mayHandOver(Meter meter) {
        return !handover.isRefused() && !meter.isOnTrial();
    }

    @ExplodeLoop
    private boolean carriesLargeArray(VirtualFrame frame) {
        boolean isLarge = false;
        for (Output output : outputs) {
            if (output.local() instanceof Local.Reference local && local.get(frame) instanceof Aggregate array) {
                isLarge |= output.layout().elements(array) >= HandoverNode.LARGE;
            }
        }
        return isLarge;
    }

    @ExplodeLoop
    private boolean runCompiled(VirtualFrame frame) {
        Optional<Object[]> results = handover.compileAndRun(frame, handover.read(frame));
        if (results.isEmpty()) {
            return false;
        }
        for (int i = 0; i < outputs.length; i++) {
            outputs[i].local().set(frame, results.get()[i]);
        }
        return true;
    }

    private static final class TurnNode extends StatementNode {
        private final int work;

        @CompilationFinal
        private HotLoopNode loop;

        TurnNode(int work) {
            this.work = work;
        }

        @Override
        public void executeVoid(VirtualFrame frame) {
            if (loop == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                loop = NodeUtil.findParent(this, HotLoopNode.class);
            }
            Meter meter = loop.meters.get(this);
            meter.count(work);
            if (loop.mayHandOver(meter) && loop.heats.get(this).warm(meter)) {
                CompilerDirectives.transferToInterpreter();
                throw new BecameHot();
            }
        }

        @Override
        public Node copy() {
            return new TurnNode(work);
        }
    }
}
