package dev.praline.sac.check;

import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.List;

/** Checks {@code a[...]}. */
final class Selections {
    private Selections() {}

    static Term check(Body body, Expression.Selection selection) {
        Place place = selection.place();
        Term array = body.single(selection.array());
        List<Expression> indices = written(selection.indices());
        List<Expression> given = new ArrayList<>();
        for (Expression index : indices) {
            if (!(index instanceof Expression.Dot)) {
                given.add(index);
            }
        }
        if (given.size() == indices.size()) {
            return body.call(place, "sel", List.of(index(body, place, selection.indices()), array));
        }
        Term whole = Terms.conform(place, array, rankFor(indices), "an array selected with dots");
        return body.call(place, "_pick_", List.of(axes(place, indices), scalars(body, place, given), whole));
    }

    /** The entries of {@code a[i, j]}, or equally of {@code a[[i, j]]}. */
    static List<Expression> written(List<Expression> indices) {
        return indices.size() == 1 && indices.getFirst() instanceof Expression.Vector inner
                ? inner.elements()
                : indices;
    }

    /** The one index between the brackets, or the vector of several. */
    static Term index(Body body, Place place, List<Expression> indices) {
        return indices.size() == 1 ? body.single(indices.getFirst()) : scalars(body, place, indices);
    }

    private static Term scalars(Body body, Place place, List<Expression> indices) {
        List<Term> elements = new ArrayList<>();
        for (Expression index : indices) {
            elements.add(Terms.conform(index.place(), body.single(index), Type.INT, "each part of an index"));
        }
        return Terms.ints(place, elements);
    }

    private static Shape rankFor(List<Expression> indices) {
        return manyDots(indices) < 0 ? Shape.atLeast(indices.size()) : Shape.atLeast(indices.size() - 1);
    }

    /** The position of {@code ...}, or -1. */
    static int manyDots(List<Expression> indices) {
        int found = -1;
        for (int i = 0; i < indices.size(); i++) {
            if (indices.get(i) instanceof Expression.Dot dot && dot.many()) {
                if (found >= 0) {
                    throw new Refusal(dot.place(), "an index may have only one `...`");
                }
                found = i;
            }
        }
        return found;
    }

    /** The axes of the entries that are not dots. Those after {@code ...} count back from -1. */
    static Term axes(Place place, List<Expression> indices) {
        int many = manyDots(indices);
        List<Term> axes = new ArrayList<>();
        for (int i = 0; i < indices.size(); i++) {
            if (!(indices.get(i) instanceof Expression.Dot)) {
                axes.add(Term.Constant.of(many >= 0 && i > many ? i - indices.size() : i));
            }
        }
        return Terms.ints(place, axes);
    }
}
