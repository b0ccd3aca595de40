package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.praline.il.arrays.Aggregate;
import dev.praline.il.arrays.Layout;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.sac.kernel.Region;

/**
 * Code without effects that has array loops in it. It runs in the Truffle tier while it is small, and as kernels once
 * it is large or often enough. Since it has no effects, it can be abandoned at any point and run again.
 */
public final class RegionNode extends ExpressionNode {
    private static final long CELLS_AT_ONCE = 1 << 14;
    private static final long CELLS_IN_ALL = 3 << 13;
    /** With fewer cells than this at a time, compiled nodes beat the launch of a kernel. */
    private static final long FEWEST_CELLS = 128;

    private static final long MANY_CELLS = 512;

    /**
     * A variable that the region reads.
     *
     * @param isConsumed nothing reads it afterwards
     */
    public record Input(Local local, Layout layout, boolean isConsumed) {}

    private enum State {
        SMALL,
        STAGED,
        DECLINED
    }

    private final Region region;
    private final Meter meter;
    private final boolean isForced;
    private final BranchProfile grew = BranchProfile.create();
    private final BranchProfile nested = BranchProfile.create();
    private final BranchProfile outermost = BranchProfile.create();

    @CompilationFinal(dimensions = 1)
    private final Input[] inputs;

    @Child
    private ExpressionNode fallback;

    @CompilationFinal
    private State state;

    @CompilationFinal
    private boolean isExplained;

    /** Whether it has done much work on few elements. Until then, calls with few skip the kernels of larger calls. */
    @CompilationFinal
    private boolean isLargeFromLittle;

    private long cells;

    public RegionNode(Region region, Meter meter, boolean isForced, Input[] inputs, ExpressionNode fallback) {
        this.region = region;
        this.meter = meter;
        this.isForced = isForced;
        this.inputs = inputs;
        this.fallback = fallback;
        this.isLargeFromLittle = isForced;
        this.state = isForced || region.updatesArray() ? State.STAGED : State.SMALL;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        if (state == State.DECLINED) {
            return fallback.executeGeneric(frame);
        }
        boolean isTrial = !meter.isOnTrial();
        Object[] values = null;
        if (isTrial) {
            outermost.enter();
            values = read(frame);
            boolean triesKernels = state == State.STAGED && (isLargeFromLittle || !areLittle(values));
            Object result = triesKernels ? kernels(frame, values, isForced || cells > CELLS_IN_ALL) : null;
            if (result != null) {
                return result;
            }
            isTrial = state != State.DECLINED && !(triesKernels && region.hasFailed());
        } else {
            nested.enter();
        }
        return inTruffle(frame, values, isTrial);
    }

    /** The one place that runs the fallback, so that the compiler sees it once. */
    private Object inTruffle(VirtualFrame frame, Object[] values, boolean isTrial) {
        if (isTrial) {
            retain(values);
            meter.beginTrial(CELLS_AT_ONCE);
        }
        Object result;
        try {
            result = fallback.executeGeneric(frame);
        } catch (Meter.OverBudget large) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            if (!isTrial) {
                throw large;
            }
            meter.endTrial();
            return afterTrial(frame, values);
        } catch (RuntimeException | Error failure) {
            CompilerDirectives.transferToInterpreter();
            meter.endTrial();
            throw failure;
        }
        if (isTrial) {
            meter.endTrial();
            release(values, true, true);
            noteTrial(meter.cells(), values);
        }
        return result;
    }

    private void noteTrial(long count, Object[] values) {
        if (!isExplained) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            isExplained = true;
            region.explainSmall();
        }
        if (count >= FEWEST_CELLS) {
            grew.enter();
            cells += count;
            boolean isNews = !isLargeFromLittle && count >= MANY_CELLS && areLittle(values);
            if (cells > CELLS_IN_ALL && (state == State.SMALL || isNews)) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                state = State.STAGED;
                isLargeFromLittle |= isNews;
            }
        }
    }

    private Object afterTrial(VirtualFrame frame, Object[] values) {
        for (int i = 0; i < inputs.length; i++) {
            inputs[i].local().set(frame, values[i]);
        }
        // The abandoned run may have consumed these already, so the trial's hold on them takes the variable's place.
        release(values, false, true);
        state = State.STAGED;
        isLargeFromLittle |= areLittle(values);
        Object result = kernels(frame, values, true);
        return result != null ? result : fallback.executeGeneric(frame);
    }

    /** Null if the Truffle tier has to run this time. */
    private Object kernels(VirtualFrame frame, Object[] values, boolean mayStage) {
        cells = mayStage ? 0 : cells;
        Object result = region.run(values, mayStage, this);
        if (result != null) {
            consume(frame, values);
        } else if (region.isDeclined()) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            state = State.DECLINED;
        }
        return result;
    }

    @ExplodeLoop
    private Object[] read(VirtualFrame frame) {
        Object[] values = new Object[inputs.length];
        for (int i = 0; i < inputs.length; i++) {
            values[i] = inputs[i].local().get(frame);
        }
        return values;
    }

    @ExplodeLoop
    private boolean areLittle(Object[] values) {
        boolean areLittle = true;
        for (int i = 0; i < inputs.length; i++) {
            areLittle &= !(values[i] instanceof Aggregate array)
                    || inputs[i].layout().elements(array) < FEWEST_CELLS / 2;
        }
        return areLittle;
    }

    @ExplodeLoop
    private void retain(Object[] values) {
        for (int i = 0; i < inputs.length; i++) {
            inputs[i].layout().retain(values[i]);
        }
    }

    @ExplodeLoop
    private void release(Object[] values, boolean consumed, boolean others) {
        for (int i = 0; i < inputs.length; i++) {
            if (inputs[i].isConsumed() ? consumed : others) {
                inputs[i].layout().release(values[i]);
            }
        }
    }

    @ExplodeLoop
    private void consume(VirtualFrame frame, Object[] values) {
        release(values, true, false);
        for (Input input : inputs) {
            if (input.isConsumed() && input.local() instanceof Local.Reference) {
                input.local().set(frame, null);
            }
        }
    }
}
