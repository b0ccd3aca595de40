package dev.praline.sac.check;

import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the upper bound of a comprehension that has none: the least that all of its selections allow. */
final class InferredBounds {
    private final Body body;
    private final Place place;
    private final String vector;
    private final List<String> components;
    private final Term[] extents;
    private Term shape;

    private InferredBounds(Body body, Expression.Generator partition) {
        this.body = body;
        this.place = partition.place();
        this.vector = partition.index().vector();
        this.components = Names.components(partition.index());
        this.extents = new Term[components.size()];
    }

    /** Null if some part of the index selects nothing. */
    static Term upperBound(Body body, Expression.Generator partition) {
        InferredBounds bounds = new InferredBounds(body, partition);
        Set<String> own = new HashSet<>(bounds.components);
        if (bounds.vector != null) {
            own.add(bounds.vector);
        }
        bounds.search(partition.value(), own, own, new HashSet<>(bounds.components));
        if (partition.index().components() == null
                || Arrays.asList(bounds.extents).contains(null)) {
            return bounds.shape;
        }
        return Terms.ints(bounds.place, List.of(bounds.extents));
    }

    /**
     * @param own the names of the index that are not hidden here
     * @param varying the names that have no value outside the comprehension
     * @param scalars those of them that are ints
     */
    private void search(Expression expression, Set<String> own, Set<String> varying, Set<String> scalars) {
        if (expression instanceof Expression.Selection selection) {
            Expression array = selection.array();
            List<Expression> indices = new ArrayList<>(Selections.written(selection.indices()));
            while (Names.mentions(array, varying)
                    && array instanceof Expression.Selection inner
                    && allScalar(Selections.written(inner.indices()), scalars)) {
                indices.addAll(0, Selections.written(inner.indices()));
                array = inner.array();
            }
            note(array, indices, own, varying);
        } else if (expression instanceof Expression.Call call
                && call.arguments().size() == 2
                && (call.function().name().equals("sel") || call.function().is("_sel_VxA_"))) {
            note(call.arguments().getLast(), Selections.written(call.arguments().subList(0, 1)), own, varying);
        }
        Set<String> stillOwn = new HashSet<>(own);
        Set<String> nowVarying = new HashSet<>(varying);
        Set<String> nowScalars = new HashSet<>(scalars);
        for (Expression.Generator generator : Names.generators(expression)) {
            List<String> bound = Names.components(generator.index());
            nowScalars.addAll(bound);
            bound.addAll(Names.assigned(generator.block()));
            bound.add(generator.index().vector());
            bound.forEach(stillOwn::remove);
            nowVarying.addAll(bound);
        }
        for (Expression part : Names.parts(expression)) {
            search(part, stillOwn, nowVarying, nowScalars);
        }
    }

    private boolean allScalar(List<Expression> indices, Set<String> scalars) {
        for (Expression index : indices) {
            boolean isScalar = index instanceof Expression.Name name
                    ? scalars.contains(name.name().name())
                            || (body.flow().get(name.name().name()) instanceof Flow.Value value
                                    && value.shape().isScalar())
                    : index instanceof Expression.Literal
                            || (index instanceof Expression.Call call && allScalar(call.arguments(), scalars));
            if (!isScalar) {
                return false;
            }
        }
        return true;
    }

    private void note(Expression array, List<Expression> indices, Set<String> own, Set<String> varying) {
        int many = Selections.manyDots(indices);
        for (int i = 0; i < indices.size(); i++) {
            if (!(indices.get(i) instanceof Expression.Name name)
                    || !own.contains(name.name().name())
                    || Names.mentions(array, varying)) {
                continue;
            }
            Term selected = body.single(array);
            Term whole = Terms.shapeOf(selected);
            int component = components.indexOf(name.name().name());
            if (component < 0) {
                shape = shape == null ? whole : body.call(place, "_shpmin_", List.of(shape, whole));
                continue;
            }
            Term axis = many >= 0 && i > many
                    ? Terms.subtract(Terms.rankOf(selected), Term.Constant.of(indices.size() - i))
                    : Term.Constant.of(i);
            Term extent = Terms.element(name.place(), whole, axis);
            extents[component] = extents[component] == null
                    ? extent
                    : body.call(place, "_min_SxS_", List.of(extents[component], extent));
        }
    }
}
