package dev.praline.sac.kernel;

import dev.praline.il.runtime.KernelTier;
import dev.praline.il.runtime.RunContext;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Traits;
import dev.praline.sac.values.Layouts;
import java.util.IdentityHashMap;

/**
 * What the regions of one program share, in all contexts. The checked tree grows when a host calls with new types, so
 * checking, lowering and staging hold the monitor of this object.
 */
public final class Staging {

    private final Layouts layouts = new Layouts();
    private final Explainer explainer = new Explainer(this);
    private final IdentityHashMap<Code, Traits> traits = new IdentityHashMap<>();

    public synchronized Traits traits(Code code) {
        return Traits.of(code, traits);
    }

    public Explainer explainer() {
        return explainer;
    }

    KernelTier kernels() {
        return RunContext.current().kernels();
    }

    public Layouts layouts() {
        return layouts;
    }
}
