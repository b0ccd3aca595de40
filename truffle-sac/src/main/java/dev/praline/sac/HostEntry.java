package dev.praline.sac;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.sac.check.CheckedProgram;
import dev.praline.sac.library.Machine;
import dev.praline.sac.lower.Lowering;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.values.ForeignValues;
import dev.praline.sac.values.Layouts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Calls the overloads of one name with the values of a host or of another language. */
final class HostEntry extends RootNode {
    private final String name;
    private final SacProgram program;
    private final PerContext<Machine> machine;
    private final Layouts layouts;
    private final List<CheckedProgram.Parameters> overloads;

    @CompilationFinal(dimensions = 1)
    private Class<?>[] scalarClasses;

    @Child
    private volatile DirectCallNode scalarCall;

    HostEntry(
            SacLanguage language,
            String name,
            List<CheckedProgram.Parameters> overloads,
            SacProgram program,
            Lowering lowering) {
        super(language);
        this.name = name;
        this.program = program;
        this.machine = lowering.machine();
        this.layouts = lowering.regions().layouts();
        this.overloads = overloads;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object[] arguments = frame.getArguments();
        if (scalarCall != null && areLikeFirst(arguments)) {
            synchronized (machine.get(this)) {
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
    private synchronized void remember(Object[] arguments, Object[] values, RootCallTarget target) {
        if (scalarCall == null
                && !program.hasLatePremises()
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
                    synchronized (machine.get(this)) {
                        RootCallTarget target = program.entry(name, types).callTarget();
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
        ForeignValues foreign = new ForeignValues(RunContext.current().env(), layouts);
        Object[] values = new Object[arguments.length];
        for (int i = 0; i < values.length; i++) {
            Type declared = overload.types().get(i);
            Primitive natural = foreign.naturalElement(arguments[i]);
            Element element = declared.element() == null ? natural : declared.element();
            if (element == null || (exactly && natural != null && natural != element)) {
                return null;
            }
            values[i] = foreign.convert(arguments[i], new Type(element, declared.shape()));
            if (values[i] == null) {
                return null;
            }
            types.add(new Type(element, Shape.ofRank(Shapes.of(values[i]).length)));
        }
        return values;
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
