package dev.praline.sac.check;

import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.tree.Walker;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Checks the generators of one with-loop: first all their bounds, which tell the length of the index, then cells. */
final class Generators {
    /** A generator with its checked bounds, which are null where they are dots or left out. */
    record Bounded(Expression.Generator written, Term lower, Term upper, Term step, Term width) {}

    private final Body body;
    private final Place place;
    private final List<Bounded> bounded = new ArrayList<>();
    private int length = Shape.UNKNOWN;
    private boolean changesObjects;

    Generators(Body body, Place place) {
        this.body = body;
        this.place = place;
    }

    List<Bounded> bounded() {
        return bounded;
    }

    /** The length of the index, or {@link Shape#UNKNOWN}. */
    int length() {
        return length;
    }

    boolean changesObjects() {
        return changesObjects;
    }

    /** @param inferredUpper stands in for a missing upper bound, or is null */
    void add(Expression.Generator generator, Term inferredUpper) {
        Expression.Range range = generator.range();
        if (generator.index().components() != null) {
            noteLength(generator.place(), Names.components(generator.index()).size());
        }
        Term upper =
                inferredUpper != null ? vector(generator.place(), inferredUpper, "the bound") : bound(range.upper());
        bounded.add(new Bounded(generator, bound(range.lower()), upper, bound(range.step()), bound(range.width())));
    }

    private Term bound(Expression bound) {
        return bound == null || bound instanceof Expression.Dot
                ? null
                : vector(bound.place(), body.single(bound), "a bound of a generator");
    }

    /** A vector that has to be as long as the index. */
    Term vector(Place at, Term value, String role) {
        Term vector = Terms.conform(at, value, Type.INDEX, role);
        noteLength(at, vector.type().shape().vectorLength());
        return vector;
    }

    void noteLength(Place at, int found) {
        if (found >= 0 && length >= 0 && found != length && !at.isInLibrary()) {
            throw new Refusal(at, "this has " + found + " axes, but the index of the loop has " + length);
        }
        length = length < 0 ? found : length;
    }

    /**
     * @param propagated for each value of a generator, the object that takes it, or null if it is a cell; null if no
     *     value is propagated
     */
    List<Term.Generator> finish(List<String> propagated) {
        List<Term.Generator> generators = new ArrayList<>();
        Flow outerFlow = body.flow();
        Locals outerLocals = body.locals();
        Predicate<String> objects = name -> (propagated != null && propagated.contains(name))
                || (outerFlow.get(name) instanceof Flow.Value value
                        && value.variable().element() instanceof UserType type
                        && type.isClass());
        try {
            for (Bounded generator : bounded) {
                body.setFlow(outerFlow.fork());
                body.setLocals(new Locals(outerLocals, objects));
                generators.add(generator(generator, objects, propagated));
                changesObjects |= body.locals().changesObjects();
            }
        } finally {
            body.setFlow(outerFlow);
            body.setLocals(outerLocals);
        }
        return generators;
    }

    private Term.Generator generator(Bounded generator, Predicate<String> objects, List<String> propagated) {
        Expression.Generator written = generator.written();
        String vector = written.index().vector();
        Variable index = vector == null
                ? new Variable(null, Primitive.INT).holding(Shape.VECTOR)
                : bindIndex(vector, Type.index(length));
        List<Variable> components = written.index().components() == null ? null : new ArrayList<>();
        for (String name : Names.components(written.index())) {
            components.add(bindIndex(name, Type.INT));
        }
        Map<Variable, Term> copies = new LinkedHashMap<>();
        for (String name : Names.assigned(written.block())) {
            if (!objects.test(name) && body.flow().get(name) instanceof Flow.Value outer) {
                Variable inner = body.bind(name, outer.read().type(), null);
                if (inner != outer.variable()) {
                    copies.put(inner, outer.read());
                }
            }
        }
        Steps steps = new Steps();
        new Statements(body).check(written.block(), steps);
        Term cells = cells(written, propagated, steps);
        Set<Variable> inputs =
                copies.isEmpty() ? Set.of() : Walker.inputs(List.of(new Term.Block(steps.list(), cells)));
        for (Map.Entry<Variable, Term> copy : copies.entrySet()) {
            if (inputs.contains(copy.getKey())) {
                steps.list().addFirst(new Step.Assign(null, List.of(copy.getKey()), copy.getValue()));
            }
        }
        Expression.Range range = written.range();
        boolean upperIncluded = range.upper() == null ? generator.upper() == null : range.upperIncluded();
        int upperShift = (upperIncluded ? 1 : 0) - (generator.upper() == null ? 1 : 0);
        return new Term.Generator(
                written.place(),
                new Term.Bound(Optional.ofNullable(generator.lower()), range.lowerIncluded() ? 0 : 1),
                new Term.Bound(Optional.ofNullable(generator.upper()), upperShift),
                Optional.ofNullable(generator.step())
                        .map(step -> new Term.Stride(step, Optional.ofNullable(generator.width()))),
                index,
                Optional.ofNullable(components),
                new Term.Block(steps.list(), cells));
    }

    private Variable bindIndex(String name, Type type) {
        body.locals().declare(name, null);
        return body.bind(name, type, null);
    }

    private Term cells(Expression.Generator written, List<String> propagated, Steps steps) {
        Term value = body.values(written.value());
        if (propagated == null) {
            return value;
        }
        if (value.types().size() != propagated.size()) {
            throw new Refusal(
                    written.place(),
                    "the with-loop has " + propagated.size() + " operations, but this gives "
                            + value.types().size() + " values");
        }
        if (Collections.frequency(propagated, null) == propagated.size()) {
            return value;
        }
        List<Term> cells = new ArrayList<>();
        List<Term.Read> values = steps.temporaries(value);
        for (int i = 0; i < values.size(); i++) {
            String object = propagated.get(i);
            if (object == null) {
                cells.add(values.get(i));
                continue;
            }
            Term old = body.single(new Expression.Name(place, QualifiedName.of(object)));
            Term next = body.conform(written.place(), values.get(i), old.type(), "`" + object + "`");
            steps.add(
                    old instanceof Term.ReadGlobal global
                            ? new Step.WriteGlobal(global.global(), next)
                            : body.assign(null, object, next));
        }
        return Terms.tuple(cells);
    }
}
