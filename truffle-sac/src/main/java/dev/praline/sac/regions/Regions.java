package dev.praline.sac.regions;

import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.sac.nodes.BuiltinCallNode;
import dev.praline.sac.nodes.GlobalSlot;
import dev.praline.sac.nodes.Meter;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Traits;
import dev.praline.sac.values.Layouts;
import java.util.IdentityHashMap;

/**
 * What the regions of one program share, in all contexts. The checked tree grows when a host calls with new types, so
 * checking, lowering and specialising hold the monitor of this object.
 */
public final class Regions {
    /** What a region needs of the lowered program. */
    public interface Library {
        /** A node that calls the external function. It is given no argument nodes. */
        BuiltinCallNode external(Term.Native call);

        GlobalSlot slot(Global global);

        PralineLanguage<?> language();
    }

    final Library library;
    private final Layouts layouts = new Layouts();
    private final Explainer explainer = new Explainer(this);
    private final IdentityHashMap<Code, Traits> traits = new IdentityHashMap<>();
    private final PerContext<Meter> meter = PerContext.of(Meter::new);

    public Regions(Library library) {
        this.library = library;
    }

    public synchronized Traits traits(Code code) {
        return Traits.of(code, traits);
    }

    public Explainer explainer() {
        return explainer;
    }

    public Layouts layouts() {
        return layouts;
    }

    public PerContext<Meter> meter() {
        return meter;
    }
}
