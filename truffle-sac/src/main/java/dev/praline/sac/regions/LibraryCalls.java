package dev.praline.sac.regions;

import dev.praline.il.errors.GuestError;
import dev.praline.sac.nodes.GlobalSlot;
import dev.praline.sac.specialise.Callbacks;
import dev.praline.sac.specialise.Site;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Term;
import dev.praline.sac.values.Layouts;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Lets the compiled code of one region call the library. */
record LibraryCalls(Regions regions, HandoverNode at) implements Callbacks {
    @Override
    public Layouts layouts() {
        return regions.layouts();
    }

    @Override
    public Function<Object[], Object> function(Term.Native call, Site site) {
        Function<Object[], Object> function = regions.library.external(call).bound();
        return arguments -> {
            try {
                return function.apply(arguments);
            } catch (GuestError error) {
                throw error.getLocation() != null ? error : at.fail(error.getMessage(), List.of(site));
            }
        };
    }

    @Override
    public Supplier<Object> object(Global global) {
        GlobalSlot slot = regions.library.slot(global);
        return () -> slot.peek(at);
    }
}
