package dev.praline.sac.lower;

import dev.praline.il.nodes.calls.GuestFunction;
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
    private final Machine machine;
    private final Staging staging;
    private final Meter meter;
    private final Map<Routine, GuestFunction> functions = new HashMap<>();
    private final Map<Global, GlobalSlot> globals = new HashMap<>();

    public Lowering(PralineLanguage<?> language, Machine machine, Meter meter) {
        this.language = language;
        this.machine = machine;
        this.meter = meter;
        this.staging = new Staging(machine.run().kernels(), machine.layouts());
    }

    public GuestFunction function(Routine routine) {
        GuestFunction function = functions.get(routine);
        if (function == null) {
            function = new GuestFunction(
                    routine.name(), () -> new StepLowering(new Activation(this)).root(routine, language));
            functions.put(routine, function);
        }
        return function;
    }

    public GlobalSlot slot(Global global) {
        GlobalSlot slot = globals.get(global);
        if (slot == null) {
            GuestFunction initializer = global.initializer() == null ? null : function(global.initializer());
            slot = new GlobalSlot(
                    global.name(), machine.layouts().of(global.type().element()), initializer);
            globals.put(global, slot);
        }
        return slot;
    }

    Machine machine() {
        return machine;
    }

    Staging staging() {
        return staging;
    }

    Meter meter() {
        return meter;
    }
}
