package dev.praline.sac.check;

import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Checks calls. Where shapes leave several overloads open, the choice becomes tests that run with the program. */
final class Calls {
    private static final int MOST_TESTED_IN_LINE = 12;
    private static final Map<String, String> BUILT_IN =
            Map.of("sel", "_sel_", "modarray", "_modarray_", "shape", "_shape_A_", "dim", "_dim_A_");

    private final Body body;
    private final Place place;
    private final QualifiedName name;
    private final List<Term> arguments;
    private final List<Type> wanted;

    /** @param wanted the declared types of the variables that take the results, null where there is none */
    Calls(Body body, Place place, QualifiedName name, List<Term> arguments, List<Type> wanted) {
        this.body = body;
        this.place = place;
        this.name = name;
        this.arguments = arguments;
        this.wanted = wanted;
    }

    Term check() {
        Term primitive = name.module() == null ? Primitives.apply(place, name.name(), arguments) : null;
        if (primitive != null) {
            return primitive;
        }
        List<Overloads.Choice> choices = resolve(body.module(), arguments);
        if (choices.isEmpty() && name.name().startsWith("_")) {
            choices = resolve(body.checker().loader().library("Primitives"), arguments);
        }
        return choices.isEmpty() ? withoutOverload() : dispatch(choices);
    }

    private List<Overloads.Choice> resolve(SacModule module, List<Term> terms) {
        return body.checker().overloads().resolve(place, module, name, Terms.typesOf(terms), body.isGeneric());
    }

    private Term withoutOverload() {
        for (int i = 0; i < arguments.size(); i++) {
            for (Element supertype :
                    body.checker().types().supertypes(arguments.get(i).type().element())) {
                List<Term> widened = new ArrayList<>(arguments);
                widened.set(i, Casts.cast(place, arguments.get(i), supertype));
                Term call = attempt(widened);
                if (call != null) {
                    return call;
                }
            }
        }
        Term conversion = classConversion();
        if (conversion != null) {
            return conversion;
        }
        if (name.module() == null && BUILT_IN.containsKey(name.name())) {
            return Primitives.apply(place, BUILT_IN.get(name.name()), arguments);
        }
        throw new Refusal(place, new NoMatch(body, place, name, Terms.typesOf(arguments)).message());
    }

    /** The call with other arguments, or null if nothing takes those either. */
    private Term attempt(List<Term> others) {
        try {
            return new Calls(body, place, name, others, wanted).check();
        } catch (Refusal unsuitable) {
            return null;
        }
    }

    /** {@code to_Class} and {@code from_Class}, inside the class. */
    private Term classConversion() {
        String owner = body.module().name();
        boolean wraps = name.is("to_" + owner);
        UserType type = wraps || name.is("from_" + owner)
                ? body.checker().types().find(place, QualifiedName.of(owner), body.module())
                : null;
        if (type == null || type.fields().isEmpty() || arguments.size() != 1) {
            return null;
        }
        Type inner = type.fields().getFirst().type();
        Term value = Terms.conform(place, arguments.getFirst(), wraps ? inner : Type.scalar(type), "the argument");
        return wraps
                ? new Term.Construct(place, null, List.of(value), Type.scalar(type))
                : new Term.Field(value, 0, inner);
    }

    private Term dispatch(List<Overloads.Choice> choices) {
        Overloads.Choice last = choices.getLast();
        Steps steps = new Steps();
        Term call;
        if (choices.size() == 1) {
            List<Term> conformed = new ArrayList<>(arguments);
            for (int i = 0; i < last.parameters().size(); i++) {
                String role = "argument " + (i + 1) + " of `" + name + "`";
                conformed.set(
                        i,
                        Terms.conform(
                                place, taken(last, i), last.parameters().get(i).shape(), role));
            }
            call = invoke(last, conformed);
        } else if (choices.size() > MOST_TESTED_IN_LINE && last.routine() != null) {
            Routine shared = body.checker().dispatcher(choices, () -> dispatcher(choices));
            call = new Term.Call(place, shared, arguments, shared.results());
        } else {
            List<Term> kept = new ArrayList<>();
            for (Term argument : arguments) {
                kept.add(
                        argument instanceof Term.Read || argument instanceof Term.Constant
                                ? argument
                                : steps.temporary(argument));
            }
            call = tests(choices, kept, place);
        }
        return steps.finish(writeBack(last, call, steps));
    }

    /** Many calls with many overloads would make code of the size of their product, so they share their tests. */
    private Routine dispatcher(List<Overloads.Choice> choices) {
        List<Variable> parameters = new ArrayList<>();
        List<Term> reads = new ArrayList<>();
        for (Term argument : arguments) {
            parameters.add(new Variable(null, argument.type().element())
                    .holding(argument.type().shape()));
            reads.add(new Term.Read(parameters.getLast(), argument.type()));
        }
        Routine routine = new Routine(name.name(), null, List.of(), false);
        routine.define(parameters, new Term.Block(List.of(), tests(choices, reads, null)));
        return routine;
    }

    /** @param failsAt null for the place of the caller */
    private Term tests(List<Overloads.Choice> choices, List<Term> kept, Place failsAt) {
        Term call = null;
        for (Overloads.Choice choice : choices.reversed()) {
            call = guarded(choice, kept, call, failsAt);
        }
        return call;
    }

    private Term taken(Overloads.Choice choice, int position) {
        return arguments.get(position) instanceof Term.ReadGlobal read && isWrittenBack(choice, position)
                ? new Term.ReadGlobal(read.place(), read.global(), !isOpaque(read.type()), read.type())
                : arguments.get(position);
    }

    private static boolean isOpaque(Type type) {
        return type.element() instanceof UserType user && user.kind() == UserType.Kind.OPAQUE;
    }

    private static boolean isWrittenBack(Overloads.Choice choice, int position) {
        return choice.routine() != null
                && Overloads.signatureOf(choice.member())
                        .parameters()
                        .get(position)
                        .byReference();
    }

    /** @param otherwise what happens if the shapes do not fit, or null for an error */
    private Term guarded(Overloads.Choice choice, List<Term> kept, Term otherwise, Place failsAt) {
        Term test = null;
        List<Term> narrowed = new ArrayList<>(kept);
        for (int i = 0; i < choice.parameters().size(); i++) {
            Shape shape = choice.parameters().get(i).shape();
            if (kept.get(i) instanceof Term.Read read
                    && !shape.includes(read.type().shape())) {
                narrowed.set(
                        i,
                        new Term.Read(
                                read.variable(),
                                read.type().with(shape.meet(read.type().shape()))));
                Term matches = new Term.Matches(read, shape, Type.BOOL);
                test = test == null ? matches : Terms.conditional(place, test, matches, Term.Constant.of(false));
            }
        }
        Term call = invoke(choice, narrowed);
        if (test == null) {
            return call;
        }
        return Terms.conditional(
                place, test, call, otherwise != null ? otherwise : mismatch(kept, call.types(), failsAt));
    }

    private Term mismatch(List<Term> kept, List<Type> types, Place failsAt) {
        List<Term> shapes = new ArrayList<>();
        List<String> described = new ArrayList<>();
        for (Term argument : kept) {
            boolean isScalar = argument.type().shape().isScalar();
            described.add(argument.type().element() + (isScalar ? "" : "%s"));
            shapes.addAll(isScalar ? List.of() : List.of(Terms.shapeOf(argument)));
        }
        return new Term.Fail(
                failsAt, "no `" + Terms.escaped(name) + "` takes " + Terms.listed(described), shapes, types);
    }

    private Term invoke(Overloads.Choice choice, List<Term> terms) {
        if (choice.primitive() != null) {
            return Primitives.apply(place, choice.primitive(), terms);
        }
        List<Type> results = new ArrayList<>(choice.results());
        if (choice.member().definition() instanceof Item.External external) {
            for (int i = results.size(); external.signature().moreResults() && i < wanted.size(); i++) {
                if (wanted.get(i) == null) {
                    throw new Refusal(place, "declare the type of the variable that takes result " + (i + 1));
                }
                results.add(wanted.get(i));
            }
            Item.Linkage linkage = external.linkage();
            Term operation =
                    linkage.files().objects().isEmpty() ? Primitives.ofC(place, linkage.name(), terms, results) : null;
            return operation != null ? operation : new Term.Native(place, external, terms, results);
        }
        for (int i = 0; i < choice.parameters().size(); i++) {
            if (isWrittenBack(choice, i)) {
                results.add(choice.parameters().get(i));
            }
        }
        return new Term.Call(place, choice.routine(), terms, results);
    }

    /** Gives the variables that were passed by reference their new values. */
    private Term writeBack(Overloads.Choice choice, Term call, Steps steps) {
        int count = choice.results().size();
        if (choice.routine() == null || call.types().size() == count) {
            return call;
        }
        List<Term.Read> values = steps.temporaries(call);
        int next = count;
        for (int i = 0; i < choice.parameters().size(); i++) {
            if (!isWrittenBack(choice, i)) {
                continue;
            }
            Term value = values.get(next++);
            if (arguments.get(i) instanceof Term.ReadGlobal read) {
                steps.add(new Step.WriteGlobal(read.global(), value));
            } else if (arguments.get(i) instanceof Term.Read read
                    && read.variable().name() != null) {
                steps.add(body.assign(null, read.variable().name(), value));
            } else if (!isOpaque(value.type()) && !(arguments.get(i) instanceof Term.Read)) {
                throw new Refusal(
                        place, "argument " + (i + 1) + " of `" + name + "` is changed, so it must be a variable");
            }
        }
        return Terms.tuple(new ArrayList<>(values.subList(0, count)));
    }
}
