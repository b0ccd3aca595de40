package dev.praline.sac.check;

import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.syntax.Statement;
import dev.praline.sac.syntax.TypeSyntax;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the definitions that a call may reach, in the order in which they are tried. */
final class Overloads {
    /**
     * A definition that fits some or all of the shapes that the arguments may have.
     *
     * @param routine its body, or null if it is external or only forwards to {@code primitive}
     */
    record Choice(
            SacModule.Member member, List<Type> parameters, List<Type> results, Routine routine, String primitive) {}

    private record Candidate(
            SacModule.Member member, Map<String, Element> bindings, List<Type> parameters, int tier, int specificity)
            implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return tier != other.tier ? tier - other.tier : other.specificity - specificity;
        }
    }

    private final Checker checker;
    private final Map<List<?>, List<Choice>> resolved = new HashMap<>();

    Overloads(Checker checker) {
        this.checker = checker;
    }

    /** Drops the choices made so far, some of whose routines have errors. */
    void forget() {
        resolved.clear();
    }

    static Item.Signature signatureOf(SacModule.Member member) {
        if (member.definition() instanceof Item.Function function) {
            return function.signature();
        }
        return member.definition() instanceof Item.External external ? external.signature() : null;
    }

    static boolean covers(List<Type> parameters, List<Type> arguments) {
        for (int i = 0; i < parameters.size(); i++) {
            if (!parameters.get(i).shape().includes(arguments.get(i).shape())) {
                return false;
            }
        }
        return true;
    }

    /** @param inGeneric the call may also reach the module that defines an argument's type */
    List<Choice> resolve(Place place, SacModule module, QualifiedName name, List<Type> arguments, boolean inGeneric) {
        List<?> key = List.of(module, name.toString(), arguments, inGeneric);
        List<Choice> choices = resolved.get(key);
        if (choices == null) {
            Set<SacModule.Member> members = new LinkedHashSet<>(module.lookUp(place, name));
            for (Type argument : inGeneric ? arguments : List.<Type>of()) {
                SacModule home = checker.types().home(argument.element());
                members.addAll(home == null ? List.of() : home.merged(name.name()));
            }
            List<SacModule.Member> own = name.module() == null ? module.merged(name.name()) : List.of();
            choices = choose(place, candidates(members, new HashSet<>(own), arguments), arguments);
            resolved.put(key, choices);
        }
        return choices;
    }

    private List<Candidate> candidates(Set<SacModule.Member> members, Set<SacModule.Member> own, List<Type> arguments) {
        List<Candidate> candidates = new ArrayList<>();
        for (SacModule.Member member : members) {
            Item.Signature signature = signatureOf(member);
            int count = signature == null
                    ? Integer.MAX_VALUE
                    : signature.parameters().size();
            if (count == arguments.size() || (count < arguments.size() && signature.moreParameters())) {
                Candidate candidate = match(member, signature, own.contains(member), arguments);
                if (candidate != null) {
                    candidates.add(candidate);
                }
            }
        }
        Collections.sort(candidates);
        return candidates;
    }

    private Candidate match(SacModule.Member member, Item.Signature signature, boolean isOwn, List<Type> arguments) {
        Map<String, Element> bindings = new HashMap<>();
        List<Type> parameters = new ArrayList<>();
        int specificity = 0;
        boolean allScalar = !signature.moreParameters();
        boolean bindsUserType = false;
        for (Item.Parameter parameter : signature.parameters()) {
            Type argument = arguments.get(parameters.size());
            if (parameter.type().base() instanceof TypeSyntax.Variable variable) {
                bindings.putIfAbsent(variable.name(), argument.element());
                bindsUserType |= argument.element() instanceof UserType;
            } else if (parameter.type().base() instanceof TypeSyntax.Named && argument.element() instanceof Primitive) {
                return null;
            }
            Type type = checker.types().resolve(parameter.type(), member.home(), bindings);
            if (type.element() != argument.element() || type.shape().meet(argument.shape()) == null) {
                return null;
            }
            parameters.add(type);
            specificity += specificity(type.shape());
            allScalar &= type.shape().isScalar();
        }
        // The generic library gives way to what is written for a user's type, and `use` to the module's own.
        int tier = bindsUserType ? 3 : allScalar ? 0 : isOwn ? 1 : 2;
        // A name that the library gains must not take calls from a user's module that has it too.
        int preference = !member.home().isLibrary() ? 2 : bindings.isEmpty() ? 1 : 0;
        int rank = 3 * specificity + preference - (signature.moreParameters() ? 3 : 0);
        return new Candidate(member, bindings, parameters, tier, rank);
    }

    private static int specificity(Shape shape) {
        int score = shape.hasRank() ? 100 : shape.rank();
        for (int axis = 0; axis < shape.rank(); axis++) {
            score += shape.extent(axis) == Shape.UNKNOWN ? 0 : 1;
        }
        return score;
    }

    private List<Choice> choose(Place place, List<Candidate> candidates, List<Type> arguments) {
        List<Choice> choices = new ArrayList<>();
        for (Candidate candidate : candidates) {
            List<Type> narrowed = new ArrayList<>();
            for (Type parameter : candidate.parameters()) {
                narrowed.add(parameter.with(
                        parameter.shape().meet(arguments.get(narrowed.size()).shape())));
            }
            boolean isHidden = false;
            for (Choice earlier : choices) {
                isHidden |= covers(
                        earlier.parameters(),
                        narrowed.size() < earlier.parameters().size() ? arguments : narrowed);
            }
            Choice choice = isHidden ? null : instantiate(candidate, narrowed);
            if (choice != null) {
                choices.add(choice);
                if (covers(choice.parameters(), arguments)) {
                    rejectRival(place, candidate, candidates);
                    break;
                }
            }
        }
        return choices;
    }

    private static void rejectRival(Place place, Candidate chosen, List<Candidate> candidates) {
        SacModule home = chosen.member().home();
        for (Candidate other : candidates) {
            SacModule otherHome = other.member().home();
            if (otherHome != home
                    && !home.isLibrary()
                    && !otherHome.isLibrary()
                    && other.bindings().equals(chosen.bindings())
                    && other.parameters().equals(chosen.parameters())) {
                String name = chosen.member().definition().name();
                throw new Refusal(
                        place,
                        "`" + name + "` is defined for these arguments both " + describe(home) + " and "
                                + describe(otherHome) + "; leave one out with `all except { " + name + " }`");
            }
        }
    }

    private static String describe(SacModule module) {
        return module.name().equals("_MAIN") ? "in the program" : "in " + module.name();
    }

    /** Null if a generic library function does not work for these element types. */
    private Choice instantiate(Candidate candidate, List<Type> arguments) {
        SacModule.Member member = candidate.member();
        List<Type> declared = checker.types().results(signatureOf(member), member.home(), candidate.bindings());
        if (!(member.definition() instanceof Item.Function function)) {
            return new Choice(member, candidate.parameters(), declared, null, null);
        }
        if (!member.home().isLibrary()) {
            Routine routine = checker.userRoutine(member, candidate.bindings());
            List<Type> results = Patterns.resultsFor(function.signature(), declared, arguments);
            return new Choice(member, candidate.parameters(), results, routine, null);
        }
        try {
            String primitive = forwardedTo(function);
            List<Term> samples = new ArrayList<>();
            List<Type> general = new ArrayList<>();
            for (Type argument : arguments) {
                samples.add(new Term.Read(new Variable(null, argument.element()), argument));
                general.add(generalise(argument, candidate.parameters().get(general.size())));
            }
            if (primitive != null && Primitives.apply(function.place(), primitive, samples) != null) {
                return new Choice(member, candidate.parameters(), declared, null, primitive);
            }
            Routine routine = checker.libraryRoutine(member, candidate.bindings(), general);
            return new Choice(
                    member, candidate.parameters(), routine.results().subList(0, declared.size()), routine, null);
        } catch (Refusal refusal) {
            if (candidate.bindings().isEmpty()) {
                throw refusal;
            }
            return null;
        }
    }

    /** Forgets extents, except the length of what may be an index, so that few instances serve all calls. */
    private static Type generalise(Type argument, Type parameter) {
        Shape shape = argument.shape();
        boolean isIndex =
                argument.element() == Primitive.INT && shape.rank() == 1 && shape.vectorLength() <= Terms.SHORT;
        return isIndex || !shape.hasRank()
                ? argument
                : argument.with(Shape.ofRank(shape.rank()).meet(parameter.shape()));
    }

    /** The name that a function only hands its parameters to, or null. */
    private static String forwardedTo(Item.Function function) {
        List<Item.Parameter> parameters = function.signature().parameters();
        if (function.body().size() != 1
                || !(function.body().getFirst() instanceof Statement.Return exit)
                || !(exit.value() instanceof Expression.Call call)
                || call.arguments().size() != parameters.size()) {
            return null;
        }
        for (int i = 0; i < parameters.size(); i++) {
            if (!(call.arguments().get(i) instanceof Expression.Name name
                    && name.name().is(parameters.get(i).name()))) {
                return null;
            }
        }
        return call.function().name();
    }
}
