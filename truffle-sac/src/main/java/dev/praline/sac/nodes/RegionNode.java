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
import dev.praline.il.runtime.PerContext;
import dev.praline.sac.kernel.Region;
import java.util.function.Supplier;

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

    /** What one context has done here. The fields of the node are only a profile, which contexts share. */
    private static final class Progress {
        final Region region;
        long cells;

        Progress(Region region) {
            this.region = region;
        }
    }

    private final PerContext<Progress> progress;
    private final PerContext<Meter> meters;
    private final boolean isForced;
    private final BranchProfile grew = BranchProfile.create();
    private final BranchProfile nested = BranchProfile.create();
    private final BranchProfile outermost = BranchProfile.create();

    @CompilationFinal(dimensions = 1)
    private final Input[] inputs;

    @Child
    private ExpressionNode fallback;

    @CompilationFinal
    private boolean isStaged;

    @CompilationFinal
    private boolean wasEverDeclined;

    @CompilationFinal
    private boolean isExplained;

    /** Whether it has done much work on few elements. Until then, calls with few skip the kernels of larger calls. */
    @CompilationFinal
    private boolean isLargeFromLittle;

    public RegionNode(
            Supplier<Region> regions,
            PerContext<Meter> meters,
            boolean isForced,
            Input[] inputs,
            ExpressionNode fallback) {
        this.progress = PerContext.of(() -> new Progress(regions.get()));
        this.meters = meters;
        this.isForced = isForced;
        this.inputs = inputs;
        this.fallback = fallback;
        this.isLargeFromLittle = isForced;
        this.isStaged = isForced || regions.get().updatesArray();
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Progress here = progress.get(this);
        if (isDeclined(here)) {
            return fallback.executeGeneric(frame);
        }
        boolean isTrial = !meters.get(this).isOnTrial();
        Object[] values = null;
        if (isTrial) {
            outermost.enter();
            values = read(frame);
            boolean triesKernels = isStaged && (isLargeFromLittle || !areLittle(values));
            Object result = triesKernels ? kernels(frame, values, isForced || here.cells > CELLS_IN_ALL) : null;
            if (result != null) {
                return result;
            }
            isTrial = !isDeclined(here) && !(triesKernels && here.region.hasFailed());
        } else {
            nested.enter();
        }
        return inTruffle(frame, values, isTrial);
    }

    private boolean isDeclined(Progress here) {
        return wasEverDeclined && here.region.isDeclined();
    }

    /** The one place that runs the fallback, so that the compiler sees it once. */
    private Object inTruffle(VirtualFrame frame, Object[] values, boolean isTrial) {
        Meter meter = meters.get(this);
        if (isTrial) {
            retain(values);
            meter.beginTrial(CELLS_AT_ONCE);
        }
        Object result;
        try {
            result = fallback.executeGeneric(frame);
        } catch (Meter.OverBudget large) {
            CompilerDirectives.transferToInterpreter();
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
        Progress here = progress.get(this);
        if (!isExplained) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            isExplained = true;
            here.region.explainSmall();
        }
        if (count >= FEWEST_CELLS) {
            grew.enter();
            here.cells += count;
            boolean isNews = !isLargeFromLittle && count >= MANY_CELLS && areLittle(values);
            if (here.cells > CELLS_IN_ALL && (!isStaged || isNews)) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                isStaged = true;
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
        if (!isStaged || (!isLargeFromLittle && areLittle(values))) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            isStaged = true;
            isLargeFromLittle |= areLittle(values);
        }
        Object result = kernels(frame, values, true);
        return result != null ? result : fallback.executeGeneric(frame);
    }

    /** Null if the Truffle tier has to run this time. */
    private Object kernels(VirtualFrame frame, Object[] values, boolean mayStage) {
        Progress here = progress.get(this);
        here.cells = mayStage ? 0 : here.cells;
        Object result = here.region.run(values, mayStage, this);
        if (result != null) {
            consume(frame, values);
        } else if (!wasEverDeclined && here.region.isDeclined()) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            wasEverDeclined = true;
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
