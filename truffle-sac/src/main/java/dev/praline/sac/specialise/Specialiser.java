package dev.praline.sac.specialise;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.ArrayProgram;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Traits;
import dev.praline.sac.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Makes the array program of a term, for inputs like the present ones. */
public final class Specialiser {
    /**
     * @param isBold checks and branches that the present inputs decide may be taken for granted
     * @param keepsLoops the user's outermost with-loops stay loops however small they are
     */
    public record Settings(Function<Code, Traits> traits, Callbacks callbacks, boolean isBold, boolean keepsLoops) {
        /** A function has no present inputs, and its loops are not outermost. */
        Settings forFunction() {
            return new Settings(traits, callbacks, false, false);
        }
    }

    /**
     * A term of a routine, with the variables that it reads.
     *
     * @param changing those that a loop in it assigns
     */
    public record Fragment(Routine routine, Term term, List<Inputs.Input> inputs, Set<Variable> changing) {}

    /** @param unrolled the loops that became scalar code outside every other */
    public record Specialised(ArrayProgram program, Inputs inputs, Results results, List<Origin> unrolled) {}

    private final Session session;
    private final ArrayBuilder builder;
    private final Inputs inputs;
    private final List<Var> scalars = new ArrayList<>();
    private final Array[] arrays;

    private Specialiser(Session session, Inputs inputs) {
        this.session = session;
        this.builder = session.builder;
        this.inputs = inputs;
        arrays = new Array[inputs.bufferCount()];
    }

    /**
     * Throws {@link Refusal} if no array program can do what the term does.
     *
     * @param earlier what the latest version took for granted
     */
    public static Specialised specialise(
            Fragment fragment, Object[] values, Optional<Inputs> earlier, Settings settings) {
        Session session = new Session(new Functions(new Effects(settings.callbacks)), settings);
        return new Specialiser(session, new Inputs(fragment.inputs, values, fragment.changing, earlier)).run(fragment);
    }

    private Specialised run(Fragment fragment) {
        Map<Var, Long> typical = new HashMap<>();
        for (Inputs.Sample sample : inputs.samples()) {
            scalars.add(builder.name(sample.type()));
            typical.put(scalars.getLast(), sample.bits());
            session.speculation.noteParameter(scalars.getLast(), sample.bits());
            if (sample.isExtent()) {
                session.speculation.noteExtent(scalars.getLast(), sample.bits());
            }
        }
        Map<Variable, Value> variables = new HashMap<>();
        for (Inputs.Input input : fragment.inputs) {
            variables.put(input.variable(), value(inputs.patterns().get(variables.size())));
        }
        Evaluator evaluator =
                new Evaluator(session, new Site.Activation(fragment.routine, Optional.empty()), variables);
        List<Value> values =
                session.unlessFailing(() -> evaluator.values(fragment.term)).orElse(List.of());
        Results results =
                new Results(session.leaves, values, fragment.term.types(), session.settings.callbacks.layouts());
        List<Operand> parameters = Operand.scalars(scalars);
        parameters.addAll(List.of(arrays));
        ArrayFunction entry =
                new ArrayFunction(fragment.routine.name(), parameters, builder.finish(results.operands()), typical);
        return new Specialised(session.functions.program(entry), inputs, results, builder.notedOutsideLoops());
    }

    private Value value(InputPattern pattern) {
        return switch (pattern) {
            case InputPattern.Scalar scalar -> Value.scalar(atom(scalar.slot()));
            case InputPattern.Index index -> Value.vector(atoms(index.elements()));
            case InputPattern.Elements elements -> new Value.Large(array(elements));
            case InputPattern.Fields struct -> {
                List<Value> fields = new ArrayList<>();
                for (InputPattern field : struct.fields()) {
                    fields.add(value(field));
                }
                boolean isFlat =
                        fields.stream().allMatch(field -> field instanceof Value.Leaf || field instanceof Value.Struct);
                yield isFlat ? new Value.Struct(struct.rank(), fields) : new Value.Unknown(Reasons.OPAQUE);
            }
            case InputPattern.Opaque opaque -> new Value.Opaque(() -> inputs.opaque(opaque.position()));
            case InputPattern.Ignored _ -> new Value.Unknown(Reasons.OPAQUE);
        };
    }

    /** An input that starts inside its buffer is a view of all that is in the buffer. */
    private Array array(InputPattern.Elements input) {
        List<Expr> shape = atoms(input.extents());
        if (input.start() instanceof InputPattern.Slot.Fixed) {
            arrays[input.position()] = builder.name(input.type(), shape);
            return arrays[input.position()];
        }
        Expr size = shape.stream().reduce(Extents.ONE, builder::multiply);
        arrays[input.position()] =
                builder.name(input.type(), List.of(atom(input.bufferLength().orElseThrow())));
        Array part = builder.name(input.type(), List.of(size));
        builder.emit(new Op.View(
                part, arrays[input.position()], List.of(atom(input.start())), List.of(1), Op.View.Layout.CONTIGUOUS));
        return builder.reshape(part, shape);
    }

    private List<Expr> atoms(List<InputPattern.Slot> slots) {
        List<Expr> atoms = new ArrayList<>();
        for (InputPattern.Slot slot : slots) {
            atoms.add(atom(slot));
        }
        return atoms;
    }

    private Expr atom(InputPattern.Slot slot) {
        return slot instanceof InputPattern.Slot.Parameter parameter
                ? scalars.get(parameter.position())
                : Const.of(((InputPattern.Slot.Fixed) slot).value());
    }
}
