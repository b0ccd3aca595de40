package dev.praline.sac;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.GuestError;
import dev.praline.il.runtime.Scalars;
import dev.praline.sac.check.CheckedProgram;
import dev.praline.sac.library.Machine;
import dev.praline.sac.lower.Lowering;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Calls the overloads of one name with the values of a host or of another language. */
final class HostEntry extends RootNode {
    private final String name;
    private final CheckedProgram program;
    private final Machine machine;
    private final Lowering lowering;
    private final List<CheckedProgram.Parameters> overloads;
    private final Map<List<Type>, GuestFunction> entries = new HashMap<>();

    @CompilationFinal(dimensions = 1)
    private Class<?>[] scalarClasses;

    @Child
    private DirectCallNode scalarCall;

    HostEntry(SacLanguage language, String name, CheckedProgram program, Machine machine, Lowering lowering) {
        super(language);
        this.name = name;
        this.program = program;
        this.machine = machine;
        this.lowering = lowering;
        this.overloads = program.overloads(name);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object[] arguments = frame.getArguments();
        if (scalarCall != null && areLikeFirst(arguments)) {
            synchronized (machine) {
                return scalarCall.call(arguments);
            }
        }
        return call(arguments);
    }

    @ExplodeLoop
    private boolean areLikeFirst(Object[] arguments) {
        boolean areLike = arguments.length == scalarClasses.length;
        for (int i = 0; i < scalarClasses.length; i++) {
            areLike = areLike && arguments[i].getClass() == scalarClasses[i];
        }
        return areLike;
    }

    /** The first call whose arguments are all scalars that need no conversion gets a way past the search. */
    private void remember(Object[] arguments, Object[] values, RootCallTarget target) {
        if (scalarCall == null
                && Arrays.equals(arguments, values)
                && Arrays.stream(values).allMatch(value -> Scalars.typeOf(value) != null)) {
            scalarClasses = Arrays.stream(values).map(Object::getClass).toArray(Class<?>[]::new);
            scalarCall = insert(DirectCallNode.create(target));
        }
    }

    /** Tries the overloads that take the arguments as they are, and then those that they convert to without loss. */
    @TruffleBoundary
    private Object call(Object[] arguments) {
        for (boolean exactly : new boolean[] {true, false}) {
            for (CheckedProgram.Parameters overload : overloads) {
                List<Type> types = new ArrayList<>();
                Object[] values = overload.types().size() == arguments.length
                        ? convert(arguments, overload, exactly, types)
                        : null;
                if (values != null) {
                    // The counts of holders allow one thread at a time.
                    synchronized (machine) {
                        RootCallTarget target = entry(types).callTarget();
                        remember(arguments, values, target);
                        return target.call(values);
                    }
                }
            }
        }
        throw GuestError.at(null, noMatch(arguments));
    }

    private Object[] convert(
            Object[] arguments, CheckedProgram.Parameters overload, boolean exactly, List<Type> types) {
        Object[] values = new Object[arguments.length];
        for (int i = 0; i < values.length; i++) {
            Type declared = overload.types().get(i);
            Primitive natural = machine.foreign().naturalElement(arguments[i]);
            Element element = declared.element() == null ? natural : declared.element();
            if (element == null || (exactly && natural != null && natural != element)) {
                return null;
            }
            values[i] = machine.foreign().convert(arguments[i], new Type(element, declared.shape()));
            if (values[i] == null) {
                return null;
            }
            types.add(new Type(element, Shape.ofRank(Shapes.of(values[i]).length)));
        }
        return values;
    }

    private GuestFunction entry(List<Type> types) {
        GuestFunction entry = entries.get(types);
        if (entry == null) {
            entry = lowering.function(program.entry(name, types));
            entries.put(types, entry);
        }
        return entry;
    }

    private String noMatch(Object[] arguments) {
        StringJoiner given = new StringJoiner(", ", "(", ")");
        for (Object argument : arguments) {
            given.add(Scalars.describe(argument));
        }
        StringJoiner candidates = new StringJoiner(", ");
        for (CheckedProgram.Parameters overload : overloads) {
            StringJoiner types = new StringJoiner(", ", name + "(", ")");
            for (Type type : overload.types()) {
                types.add(type.element() == null ? "<t>" + type.shape() : type.toString());
            }
            candidates.add(types.toString());
        }
        return "no `" + name + "` takes " + given + "\n  candidates: " + candidates;
    }

    @Override
    public boolean isInternal() {
        return true;
    }
}
