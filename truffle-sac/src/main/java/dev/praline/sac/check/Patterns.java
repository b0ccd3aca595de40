package dev.praline.sac.check;

import dev.praline.kernels.ir.Comparison;
import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.TypeSyntax;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Binds the names in a function's type patterns, and checks the patterns and the conditions after them. */
final class Patterns {
    private final Body body;
    private final Item.Function function;
    private final Steps steps;
    private final List<Expression> laterConditions = new ArrayList<>();
    private Flow atEntry;

    Patterns(Body body, Item.Function function, Steps steps) {
        this.body = body;
        this.function = function;
        this.steps = steps;
    }

    /** The declared results, with the ranks that the patterns carry over from the arguments. */
    static List<Type> resultsFor(Item.Signature signature, List<Type> declared, List<Type> arguments) {
        Map<String, Integer> ranks = new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            List<TypeSyntax.Axes> axes = signature.parameters().get(i).type().axes();
            Shape shape = arguments.get(i).shape();
            if (axes.size() == 1
                    && axes.getFirst() instanceof TypeSyntax.Run run
                    && run.length() instanceof TypeSyntax.Bound bound
                    && shape.hasRank()) {
                ranks.put(bound.name(), shape.rank());
            }
        }
        List<Type> results = new ArrayList<>(declared);
        for (int i = 0; i < declared.size(); i++) {
            List<TypeSyntax.Axes> axes = signature.results().get(i).axes();
            if (axes.size() == 1
                    && axes.getFirst() instanceof TypeSyntax.Run run
                    && run.length() instanceof TypeSyntax.Bound bound
                    && ranks.containsKey(bound.name())) {
                results.set(i, declared.get(i).with(Shape.ofRank(ranks.get(bound.name()))));
            }
        }
        return results;
    }

    private static Set<String> namesIn(TypeSyntax type) {
        Set<String> names = new LinkedHashSet<>();
        for (TypeSyntax.Axes axes : type.axes()) {
            TypeSyntax.Count count =
                    axes instanceof TypeSyntax.Run run ? run.length() : ((TypeSyntax.One) axes).extent();
            if (count instanceof TypeSyntax.Bound bound) {
                names.add(bound.name());
            }
            if (axes instanceof TypeSyntax.Run run && run.shape() != null) {
                names.add(run.shape());
            }
        }
        return names;
    }

    void matchParameters() {
        List<Item.Parameter> waiting = new ArrayList<>(function.signature().parameters());
        while (!waiting.isEmpty()) {
            int next = 0;
            while (next < waiting.size() && openRuns(waiting.get(next).type()) > 1) {
                next++;
            }
            if (next == waiting.size() && bindOuterExtents(waiting)) {
                continue;
            } else if (next == waiting.size()) {
                Item.Parameter stuck = waiting.getFirst();
                throw new Refusal(stuck.place(), "nothing says how the axes of `" + stuck.type() + "` are divided");
            }
            Item.Parameter parameter = waiting.remove(next);
            match(parameter.place(), parameter.type(), known(parameter.name()), "`" + parameter.name() + "`");
        }
        Set<String> ofResults = new HashSet<>();
        for (TypeSyntax result : function.signature().results()) {
            ofResults.addAll(namesIn(result));
        }
        Set<String> unbound = new HashSet<>(ofResults);
        unbound.removeAll(body.flow().names());
        for (Expression condition : function.signature().conditions()) {
            if (Names.mentions(condition, unbound)) {
                laterConditions.add(condition);
            } else {
                require(condition);
            }
        }
        atEntry = body.flow().snapshot();
        for (String name : ofResults.isEmpty() ? Set.<String>of() : Names.assigned(function.body())) {
            boolean isNeeded = ofResults.contains(name);
            for (Expression condition : laterConditions) {
                isNeeded |= Names.mentions(condition, Set.of(name));
            }
            if (isNeeded && known(name) instanceof Term.Read read) {
                atEntry.put(
                        name,
                        new Flow.Value(
                                steps.temporary(read).variable(), read.type().shape(), null));
            }
        }
    }

    /** Binds the extents before and after all runs, which may be the lengths of runs; false if there are none. */
    private boolean bindOuterExtents(List<Item.Parameter> parameters) {
        int before = body.flow().names().size();
        for (Item.Parameter parameter : parameters) {
            List<TypeSyntax.Axes> axes = parameter.type().axes();
            Term value = known(parameter.name());
            for (int i = 0; i < axes.size(); i++) {
                boolean isLeading = axes.subList(0, i).stream().allMatch(TypeSyntax.One.class::isInstance);
                boolean isTrailing = axes.subList(i, axes.size()).stream().allMatch(TypeSyntax.One.class::isInstance);
                if ((isLeading || isTrailing)
                        && axes.get(i) instanceof TypeSyntax.One(TypeSyntax.Bound(String name))
                        && known(name) == null) {
                    Term axis = isLeading
                            ? Term.Constant.of(i)
                            : Terms.subtract(Terms.rankOf(value), Term.Constant.of(axes.size() - i));
                    bind(name, Terms.element(parameter.place(), Terms.shapeOf(value), axis));
                }
            }
        }
        return body.flow().names().size() > before;
    }

    List<Term> matchResults(Place place, List<Term> values) {
        List<TypeSyntax> declared = function.signature().results();
        boolean hasPatterns = false;
        for (TypeSyntax type : declared) {
            hasPatterns |= !namesIn(type).isEmpty();
        }
        // The library's results are right by construction.
        if (!hasPatterns || body.module().isLibrary()) {
            return values;
        }
        List<Term> results = new ArrayList<>();
        for (Term value : values) {
            results.add(steps.temporary(value));
        }
        body.setFlow(atEntry);
        body.setLocals(new Locals());
        for (int i = 0; i < declared.size(); i++) {
            if (openRuns(declared.get(i)) <= 1) {
                match(
                        place,
                        declared.get(i),
                        results.get(i),
                        declared.size() == 1 ? "the result" : "result " + (i + 1));
            }
        }
        for (Expression condition : laterConditions) {
            require(condition);
        }
        return results;
    }

    private Term known(String name) {
        return name != null && body.flow().get(name) instanceof Flow.Value value ? value.read() : null;
    }

    /** The number of axes in an entry, or null if only the array's rank can tell. */
    private Term length(TypeSyntax.Axes axes) {
        if (!(axes instanceof TypeSyntax.Run run)) {
            return Term.Constant.of(1);
        } else if (run.length() instanceof TypeSyntax.Fixed fixed) {
            return Term.Constant.of(fixed.value());
        } else if (run.length() instanceof TypeSyntax.Bound bound && known(bound.name()) != null) {
            return Terms.conform(function.place(), known(bound.name()), Type.INT, "`" + bound.name() + "`");
        }
        return null;
    }

    private int openRuns(TypeSyntax type) {
        int open = 0;
        for (TypeSyntax.Axes axes : type.axes()) {
            open += length(axes) == null ? 1 : 0;
        }
        return open;
    }

    private void match(Place place, TypeSyntax type, Term value, String role) {
        if (namesIn(type).isEmpty()
                && (type.axes().size() == 1 || TypeResolver.shapeOf(type).hasRank())) {
            return;
        }
        Term misfit = misfit(place, type, value, role);
        Term taken = Term.Constant.of(0);
        int least = 0;
        for (TypeSyntax.Axes axes : type.axes()) {
            Term length = length(axes);
            taken = length == null ? taken : Terms.add(taken, length);
            least += length == null ? ((TypeSyntax.Run) axes).least() : 0;
        }
        Term rest = steps.keep(Terms.subtract(Terms.rankOf(value), taken));
        if (openRuns(type) == 0) {
            require(Terms.compare(Comparison.EQ, rest, Term.Constant.of(0)), misfit);
        } else if (!(taken instanceof Term.Constant)) {
            require(Terms.compare(Comparison.LE, Term.Constant.of(least), rest), misfit);
        }
        Term at = Term.Constant.of(0);
        for (TypeSyntax.Axes axes : type.axes()) {
            Term length = length(axes) == null ? rest : length(axes);
            if (axes instanceof TypeSyntax.Run run) {
                if (run.length() instanceof TypeSyntax.Bound bound && known(bound.name()) == null) {
                    bind(bound.name(), length);
                }
                if (run.shape() != null) {
                    Term whole = Terms.shapeOf(value);
                    bindOrCompare(
                            place,
                            run.shape(),
                            type.axes().size() == 1 ? whole : Terms.slice(place, whole, at, length),
                            misfit);
                }
            } else if (((TypeSyntax.One) axes).extent() instanceof TypeSyntax.Bound bound) {
                bindOrCompare(place, bound.name(), Terms.element(place, Terms.shapeOf(value), at), misfit);
            } else if (((TypeSyntax.One) axes).extent() instanceof TypeSyntax.Fixed fixed) {
                Term extent = Terms.element(place, Terms.shapeOf(value), at);
                require(Terms.compare(Comparison.EQ, extent, Term.Constant.of(fixed.value())), misfit);
            }
            at = Terms.add(at, length);
        }
    }

    /** The names of a library function's parameters would tell the user nothing. */
    private Term libraryMisfit(Place place) {
        List<Term> shapes = new ArrayList<>();
        for (Item.Parameter parameter : function.signature().parameters()) {
            shapes.add(Terms.shapeOf(known(parameter.name())));
        }
        String message =
                "the arguments of `" + Terms.escaped(function.name()) + "` have shapes that do not go together: "
                        + String.join(" and ", Collections.nCopies(shapes.size(), "%s"));
        return new Term.Fail(place, message, shapes, List.of());
    }

    private Term misfit(Place place, TypeSyntax type, Term value, String role) {
        if (body.module().isLibrary()) {
            return libraryMisfit(place);
        }
        List<Term> details = new ArrayList<>(List.of(Terms.shapeOf(value)));
        StringJoiner given = new StringJoiner(", ", " with ", "").setEmptyValue("");
        for (String name : namesIn(type)) {
            if (known(name) != null && known(name).type().element() == Primitive.INT) {
                given.add(name + " = %s");
                details.add(known(name));
            }
        }
        String message = role + " of `" + Terms.escaped(function.name()) + "` has the shape %s, which does not fit "
                + type + given;
        return new Term.Fail(place, message, details, List.of());
    }

    private void bind(String name, Term value) {
        steps.add(new Step.Assign(null, List.of(body.bind(name, value.type(), value)), value));
    }

    private void bindOrCompare(Place place, String name, Term value, Term misfit) {
        Term earlier = known(name);
        if (earlier == null) {
            bind(name, value);
        } else if (value.type().shape().isScalar()) {
            require(
                    Terms.compare(Comparison.EQ, value, Terms.conform(place, earlier, Type.INT, "`" + name + "`")),
                    misfit);
        } else {
            require(Terms.same(value, Terms.conform(place, earlier, Type.INDEX, "`" + name + "`")), misfit);
        }
    }

    private void require(Expression condition) {
        String text = condition
                .place()
                .text()
                .text()
                .substring(condition.place().start(), condition.place().end());
        String message = Terms.escaped("the condition `" + text + "` of `" + function.name() + "` does not hold");
        checked(condition)
                .ifPresent(test -> require(test, new Term.Fail(condition.place(), message, List.of(), List.of())));
    }

    /** Empty if a user's condition is ill-typed, which sac2c does not notice unless it is told to check conditions. */
    private Optional<Term> checked(Expression condition) {
        Flow flow = body.flow();
        Locals locals = body.locals();
        try {
            return Optional.of(body.condition(condition));
        } catch (Refusal refusal) {
            if (refusal.isSilent() || body.module().isLibrary()) {
                throw refusal;
            }
            body.setFlow(flow);
            body.setLocals(locals);
            body.checker().warn(condition.place(), "this condition is left out: " + refusal.getMessage());
            return Optional.empty();
        }
    }

    private void require(Term condition, Term failure) {
        if (!(condition instanceof Term.Constant known && known.bits() != 0)) {
            steps.add(new Step.If(null, condition, List.of(), List.of(new Step.Assign(null, List.of(), failure))));
        }
    }
}
