package dev.praline.sac.regions;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.arrays.Aggregate;
import dev.praline.il.arrays.Layout;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.kernels.array.Ending;
import dev.praline.kernels.array.Origin;
import dev.praline.sac.specialise.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Passes the variables of a frame to the compiled versions of a region. */
public final class HandoverNode extends Node {
    /** From this size on, an array is large. */
    static final int LARGE = 1 << 14;

    /** A variable that the region reads. */
    public record Input(Local local, Layout layout, boolean isConsumed) {}

    private final PralineLanguage<?> language;
    private final PerContext<Versions> versions;

    @CompilationFinal(dimensions = 1)
    private final Input[] inputs;

    /** Contexts share it, so it only spares the look at the versions of the present one. */
    @CompilationFinal
    private boolean wasEverRefused;

    public HandoverNode(Region region, Input[] inputs) {
        this.versions = PerContext.of(() -> new Versions(region));
        this.inputs = inputs;
        this.language = region.regions().library.language();
    }

    boolean isRefused() {
        return wasEverRefused && versions.get(this).isRefused();
    }

    @ExplodeLoop
    Object[] read(VirtualFrame frame) {
        Object[] values = new Object[inputs.length];
        for (int i = 0; i < inputs.length; i++) {
            values[i] = inputs[i].local().get(frame);
        }
        return values;
    }

    /** Runs a version that exists. */
    Optional<Object[]> run(VirtualFrame frame, Object[] values) {
        return finish(frame, versions.get(this).run(values, this));
    }

    Optional<Object[]> compileAndRun(VirtualFrame frame, Object[] values) {
        Optional<Object[]> results = versions.get(this).compileAndRun(values, this);
        if (results.isEmpty() && !wasEverRefused) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            wasEverRefused = true;
        }
        return finish(frame, results);
    }

    @ExplodeLoop
    private Optional<Object[]> finish(VirtualFrame frame, Optional<Object[]> results) {
        for (Input input : inputs) {
            if (input.isConsumed() && input.local() instanceof Local.Reference && results.isPresent()) {
                input.local().set(frame, null);
            }
        }
        return results;
    }

    /** The most elements that one of the inputs has. */
    @ExplodeLoop
    long largest(Object[] values) {
        long largest = 0;
        for (int i = 0; i < inputs.length; i++) {
            largest = values[i] instanceof Aggregate
                    ? Math.max(largest, inputs[i].layout().elements(values[i]))
                    : largest;
        }
        return largest;
    }

    /** Keeps the inputs as they are while the Truffle tier tries the region. */
    @ExplodeLoop
    void hold(Object[] values) {
        for (int i = 0; i < inputs.length; i++) {
            inputs[i].layout().retain(values[i]);
        }
    }

    @ExplodeLoop
    void letGo(Object[] values) {
        for (int i = 0; i < inputs.length; i++) {
            inputs[i].layout().release(values[i]);
        }
    }

    /** Puts the inputs back after a try that was abandoned. */
    void restore(VirtualFrame frame, Object[] values) {
        for (int i = 0; i < inputs.length; i++) {
            // If the try has consumed a variable, the hold on its value takes its place.
            if (!inputs[i].isConsumed() || inputs[i].local().get(frame) == values[i]) {
                inputs[i].layout().release(values[i]);
            }
            inputs[i].local().set(frame, values[i]);
        }
    }

    GuestError fail(Ending.Failed failed) {
        List<Origin> origins = new ArrayList<>(failed.callers());
        origins.addFirst(failed.fault().origin());
        return fail(failed.message(), origins);
    }

    /** @param origins where it has failed, and then the calls that were open */
    @TruffleBoundary
    GuestError fail(String message, List<Origin> origins) {
        List<Site> sites = InlinedCalls.unwind(origins);
        // A function that is handed over as a whole is called from no place, and its frame is there already.
        if (sites.size() > 1 && sites.getLast().place() == null) {
            sites.removeLast();
        }
        InlinedCalls.PlaceNode place =
                insert(new InlinedCalls.PlaceNode(sites.getLast().place()));
        return InlinedCalls.raise(language, message, sites, place);
    }
}
