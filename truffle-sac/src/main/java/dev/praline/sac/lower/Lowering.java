package dev.praline.sac.lower;

import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.il.arrays.Layout;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.sac.library.Invocation;
import dev.praline.sac.library.Machine;
import dev.praline.sac.nodes.BuiltinCallNode;
import dev.praline.sac.nodes.GlobalSlot;
import dev.praline.sac.regions.Regions;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Walker;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the functions of one program share while they are lowered. */
public final class Lowering implements Regions.Library {
    private final PralineLanguage<?> language;
    private final PerContext<Machine> machine;
    private final Regions regions = new Regions(this);

    private final Map<Routine, GuestFunction> functions = new HashMap<>();
    private final Map<Routine, Boolean> pureLibrary = new HashMap<>();
    private final Map<Global, GlobalSlot> globals = new HashMap<>();

    public Lowering(PralineLanguage<?> language, PerContext<Machine> machine) {
        this.language = language;
        this.machine = machine;
    }

    public GuestFunction function(Routine routine) {
        synchronized (regions) {
            GuestFunction function = functions.get(routine);
            if (function == null) {
                function = new GuestFunction(routine.name(), () -> lower(routine));
                functions.put(routine, function);
            }
            return function;
        }
    }

    /** Whether a routine and all that it calls are the library's, and have neither effects nor recursion. */
    boolean isPureLibrary(Routine routine) {
        Boolean isPure = pureLibrary.get(routine);
        if (isPure == null) {
            // Traits do not tell of a recursion within the cells of a with-loop.
            pureLibrary.put(routine, false);
            isPure = routine.isInLibrary() && routine.traits().isDataflow() && callsPureLibrary(routine.body());
            pureLibrary.put(routine, isPure);
        }
        return isPure;
    }

    private boolean callsPureLibrary(Code code) {
        if (code instanceof Term.Call call && !isPureLibrary(call.routine())) {
            return false;
        }
        for (Code part : Walker.parts(code)) {
            if (!callsPureLibrary(part)) {
                return false;
            }
        }
        return true;
    }

    private RootNode lower(Routine routine) {
        synchronized (regions) {
            return new StepLowering(new Activation(this, routine)).root(routine, language);
        }
    }

    @Override
    public GlobalSlot slot(Global global) {
        synchronized (regions) {
            GlobalSlot slot = globals.get(global);
            if (slot == null) {
                GuestFunction initializer = global.initializer() == null ? null : function(global.initializer());
                slot = new GlobalSlot(
                        global.name(), regions.layouts().of(global.type().element()), initializer);
                globals.put(global, slot);
            }
            return slot;
        }
    }

    @Override
    public PralineLanguage<?> language() {
        return language;
    }

    public PerContext<Machine> machine() {
        return machine;
    }

    public Regions regions() {
        return regions;
    }

    @Override
    public BuiltinCallNode external(Term.Native call) {
        return external(call, new ExpressionNode[0]);
    }

    BuiltinCallNode external(Term.Native call, ExpressionNode[] arguments) {
        Layout[] layouts = new Layout[call.arguments().size()];
        List<Type> types = new ArrayList<>();
        for (Term argument : call.arguments()) {
            layouts[types.size()] = regions.layouts().of(argument.type().element());
            types.add(argument.type());
        }
        return new BuiltinCallNode(
                () -> new Invocation.Site(
                        machine.get(null), regions.layouts(), call.declaration(), types, call.types()),
                layouts,
                arguments);
    }
}
