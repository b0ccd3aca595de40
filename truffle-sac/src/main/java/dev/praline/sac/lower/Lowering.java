package dev.praline.sac.lower;

import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.sac.kernel.Staging;
import dev.praline.sac.library.Machine;
import dev.praline.sac.nodes.GlobalSlot;
import dev.praline.sac.nodes.Meter;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Routine;
import java.util.HashMap;
import java.util.Map;

/** What the functions of one program share while they are lowered. */
public final class Lowering {
    private final PralineLanguage<?> language;
    private final PerContext<Machine> machine;
    private final Staging staging = new Staging();
    private final PerContext<Meter> meter = PerContext.of(Meter::new);
    private final Map<Routine, GuestFunction> functions = new HashMap<>();
    private final Map<Global, GlobalSlot> globals = new HashMap<>();

    public Lowering(PralineLanguage<?> language, PerContext<Machine> machine) {
        this.language = language;
        this.machine = machine;
    }

    public GuestFunction function(Routine routine) {
        synchronized (staging) {
            GuestFunction function = functions.get(routine);
            if (function == null) {
                function = new GuestFunction(routine.name(), () -> lower(routine));
                functions.put(routine, function);
            }
            return function;
        }
    }

    private RootNode lower(Routine routine) {
        synchronized (staging) {
            return new StepLowering(new Activation(this)).root(routine, language);
        }
    }

    public GlobalSlot slot(Global global) {
        synchronized (staging) {
            GlobalSlot slot = globals.get(global);
            if (slot == null) {
                GuestFunction initializer = global.initializer() == null ? null : function(global.initializer());
                slot = new GlobalSlot(
                        global.name(), staging.layouts().of(global.type().element()), initializer);
                globals.put(global, slot);
            }
            return slot;
        }
    }

    public PerContext<Machine> machine() {
        return machine;
    }

    public Staging staging() {
        return staging;
    }

    PerContext<Meter> meter() {
        return meter;
    }
}
