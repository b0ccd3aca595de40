package dev.praline.sac.kernel;

import dev.praline.il.runtime.KernelTier;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Traits;
import dev.praline.sac.values.Layouts;
import java.util.IdentityHashMap;

/** What the regions of one program share. */
public final class Staging {
    private final KernelTier kernels;
    private final Layouts layouts;
    private final Explainer explainer;
    private final IdentityHashMap<Code, Traits> traits = new IdentityHashMap<>();

    public Staging(KernelTier kernels, Layouts layouts) {
        this.kernels = kernels;
        this.layouts = layouts;
        this.explainer = new Explainer(kernels, this);
    }

    public Traits traits(Code code) {
        return Traits.of(code, traits);
    }

    public Explainer explainer() {
        return explainer;
    }

    KernelTier kernels() {
        return kernels;
    }

    Layouts layouts() {
        return layouts;
    }
}
