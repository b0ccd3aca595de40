package dev.praline.sac.check;

import dev.praline.il.source.CompileError;
import dev.praline.il.source.Diagnostics;
import dev.praline.sac.modules.ModuleLoader;
import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Traits;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Checks a whole program, and holds what its functions share. */
final class Checker {
    private static final int MOST_INSTANCES = 20_000;

    /** A function for some element types and, in the library, for some shapes. */
    private static final class Instance {
        final SacModule.Member member;
        final Map<String, Element> bindings;
        final List<Type> arguments;

        Instance(SacModule.Member member, Map<String, Element> bindings, List<Type> arguments) {
            this.member = member;
            this.bindings = bindings;
            this.arguments = arguments;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Instance that
                    && member == that.member
                    && bindings.equals(that.bindings)
                    && arguments.equals(that.arguments);
        }

        @Override
        public int hashCode() {
            return 31 * (31 * member.hashCode() + bindings.hashCode()) + arguments.hashCode();
        }
    }

    private final ModuleLoader loader;
    private final TypeResolver types;
    private final Overloads overloads = new Overloads(this);
    private final Map<Instance, Routine> instances = new HashMap<>();
    private final IdentityHashMap<List<Overloads.Choice>, Routine> dispatchers = new IdentityHashMap<>();
    private final Deque<Instance> unchecked = new ArrayDeque<>();
    private final List<Routine> routines = new ArrayList<>();
    private final Map<SacModule.Member, Global> globals = new HashMap<>();
    private final List<Global> userGlobals = new ArrayList<>();
    private final Set<Place> warned = new HashSet<>();
    private Diagnostics errors = new Diagnostics();

    Checker(ModuleLoader loader) {
        this.loader = loader;
        this.types = new TypeResolver(loader);
    }

    TypeResolver types() {
        return types;
    }

    Overloads overloads() {
        return overloads;
    }

    ModuleLoader loader() {
        return loader;
    }

    List<Global> userGlobals() {
        return userGlobals;
    }

    void report(Refusal refusal) {
        if (!refusal.isSilent()) {
            errors.error(refusal.place().section(), refusal.getMessage());
        }
    }

    /** Warns once for a place, though a generic function is checked for each of its types. */
    void warn(Place place, String message) {
        if (warned.add(place)) {
            loader.warn(place, message);
        }
    }

    void checkUserModules() {
        // A qualified name may load a further module meanwhile.
        for (int i = 0; i < loader.userModules().size(); i++) {
            SacModule module = loader.userModules().get(i);
            for (Item item : module.items()) {
                try {
                    if (item instanceof Item.TypeRelation relation) {
                        types.relate(relation, module);
                    }
                } catch (Refusal refusal) {
                    report(refusal);
                }
            }
            for (String name : module.localNames()) {
                checkDefinitions(module, name);
            }
            checkBodies();
        }
        finish();
    }

    private void checkDefinitions(SacModule module, String name) {
        Set<List<Type>> signatures = new HashSet<>();
        for (SacModule.Member member : module.local(name)) {
            try {
                switch (member.definition()) {
                    case Item.Function function -> checkFunction(member, function, signatures);
                    case Item.GlobalObject _ -> userGlobals.add(global(member));
                    case Item.External external -> {
                        if (!TypeResolver.isGeneric(external.signature())) {
                            types.parameters(external.signature(), module, Map.of());
                            types.results(external.signature(), module, Map.of());
                        }
                    }
                    case Item.Structure _, Item.TypeDefinition _ -> types.defined(member);
                }
            } catch (Refusal refusal) {
                report(refusal);
            }
        }
    }

    private void checkFunction(SacModule.Member member, Item.Function function, Set<List<Type>> signatures) {
        SacModule module = member.home();
        if (function.name().equals("main") && module.items().getFirst() instanceof Item.Header) {
            throw new Refusal(function.place(), "a module may not define `main`");
        }
        if (!TypeResolver.isGeneric(function.signature())) {
            userRoutine(member, Map.of());
            if (!signatures.add(types.parameters(function.signature(), module, Map.of()))) {
                throw new Refusal(
                        function.place(), "`" + function.name() + "` is already defined for these parameter types");
            }
        }
    }

    private void checkBodies() {
        while (!unchecked.isEmpty()) {
            Instance instance = unchecked.removeFirst();
            Routine routine = instances.get(instance);
            try {
                FunctionChecker.define(
                        routine, new Body(this, instance.member.home(), instance.bindings), instance.member, null);
                routines.add(routine);
            } catch (Refusal refusal) {
                report(refusal);
            }
        }
    }

    private void finish() {
        Diagnostics found = errors;
        errors = new Diagnostics();
        found.throwIfAny();
        Traits.infer(routines);
    }

    /** A user's function, whose body is checked later. Callers rely on its declared results. */
    Routine userRoutine(SacModule.Member member, Map<String, Element> bindings) {
        Instance instance = new Instance(member, bindings, List.of());
        Routine routine = instances.get(instance);
        if (routine == null) {
            routine = declare(instance);
            unchecked.add(instance);
        }
        return routine;
    }

    /** A library function, checked now for these arguments, so that its results are as precise as they can be. */
    Routine libraryRoutine(SacModule.Member member, Map<String, Element> bindings, List<Type> arguments) {
        Instance instance = new Instance(member, bindings, arguments);
        Routine routine = instances.get(instance);
        if (routine == null) {
            routine = declare(instance);
            try {
                FunctionChecker.define(routine, new Body(this, member.home(), bindings), member, arguments);
            } catch (Refusal refusal) {
                instances.remove(instance);
                throw refusal;
            }
            routines.add(routine);
        }
        return routine;
    }

    /** The one routine that chooses among these overloads. */
    Routine dispatcher(List<Overloads.Choice> choices, Supplier<Routine> maker) {
        if (!dispatchers.containsKey(choices)) {
            dispatchers.put(choices, maker.get());
            routines.add(dispatchers.get(choices));
        }
        return dispatchers.get(choices);
    }

    private Routine declare(Instance instance) {
        Item.Function function = (Item.Function) instance.member.definition();
        if (instances.size()
                > MOST_INSTANCES + 100L * instance.member.home().items().size()) {
            throw function.place().error("generic functions are used with too many different types");
        }
        List<Type> results = types.results(function.signature(), instance.member.home(), instance.bindings);
        boolean changesArguments = false;
        for (Item.Parameter parameter : function.signature().parameters()) {
            if (parameter.byReference()) {
                results.add(types.resolve(parameter.type(), instance.member.home(), instance.bindings));
                changesArguments = true;
            }
        }
        Routine routine = new Routine(function.name(), function.place(), results, changesArguments);
        instances.put(instance, routine);
        return routine;
    }

    Global global(SacModule.Member member) {
        Global global = globals.get(member);
        if (global == null) {
            Item.GlobalObject object = (Item.GlobalObject) member.definition();
            Type type = types.resolve(object.type(), member.home(), Map.of());
            Routine initializer = object.initializer() == null
                    ? null
                    : new Routine(object.name(), object.place(), List.of(type), false);
            global = new Global(object.name(), type, initializer);
            globals.put(member, global);
            if (initializer != null) {
                Body body = new Body(this, member.home(), Map.of());
                Term value = body.conform(object.place(), body.single(object.initializer()), type, "the object");
                initializer.define(List.of(), new Term.Block(List.of(), value));
                routines.add(initializer);
            }
        }
        return global;
    }

    /** Completes a routine that is no function of the program. Its definition may refuse. */
    Routine outside(Routine routine, Runnable definition) {
        try {
            definition.run();
            routines.add(routine);
        } catch (Refusal refusal) {
            report(refusal);
        }
        checkBodies();
        finish();
        return routine;
    }

    /** A call that is refused leaves no half-checked routine behind. */
    Routine entry(SacModule module, String name, List<Type> arguments) {
        int known = routines.size();
        Set<Instance> oldInstances = new HashSet<>(instances.keySet());
        Set<SacModule.Member> oldGlobals = new HashSet<>(globals.keySet());
        try {
            return checkEntry(module, name, arguments);
        } catch (CompileError refused) {
            routines.subList(known, routines.size()).clear();
            instances.keySet().retainAll(oldInstances);
            globals.keySet().retainAll(oldGlobals);
            overloads.forget();
            unchecked.clear();
            errors = new Diagnostics();
            throw refused;
        }
    }

    private Routine checkEntry(SacModule module, String name, List<Type> arguments) {
        Place place = module.local(name).getFirst().definition().place();
        Routine routine = new Routine(name, null, List.of(), false);
        List<Variable> parameters = new ArrayList<>();
        List<Term> reads = new ArrayList<>();
        for (Type type : arguments) {
            parameters.add(new Variable(null, type.element()).holding(type.shape()));
            reads.add(new Term.Read(parameters.getLast(), type));
        }
        return outside(routine, () -> {
            Term call = new Body(this, module, Map.of()).call(place, name, reads);
            routine.define(parameters, new Term.Block(List.of(), call));
        });
    }
}
