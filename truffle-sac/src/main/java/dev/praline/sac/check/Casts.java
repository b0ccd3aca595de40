package dev.praline.sac.check;

import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.List;

/** Casts between a typedef and what it is made of. */
final class Casts {
    private Casts() {}

    static Term cast(Place place, Term value, Element target) {
        List<Element> layers = new ArrayList<>(List.of(target));
        while (representation(layers.getLast()) != null) {
            layers.add(representation(layers.getLast()).element());
        }
        Term result = value;
        while (!layers.contains(result.type().element())) {
            Type inner = representation(result.type().element());
            if (inner == null) {
                boolean isConversion =
                        target instanceof Primitive && value.type().element() instanceof Primitive;
                throw new Refusal(
                        place,
                        "cannot cast " + value.type() + " to " + target
                                + (isConversion ? "; convert numbers with `toi`, `tof`, `tod` and the like" : ""));
            }
            result = new Term.Field(result, 0, inner.with(result.type().shape().followedBy(inner.shape())));
        }
        for (Element layer :
                layers.subList(0, layers.indexOf(result.type().element())).reversed()) {
            result = wrap(place, result, layer);
        }
        return result;
    }

    private static Type representation(Element element) {
        return element instanceof UserType type && type.kind() == UserType.Kind.ALIAS
                ? type.fields().getFirst().type()
                : null;
    }

    private static Term wrap(Place place, Term value, Element alias) {
        Shape inner = representation(alias).shape();
        Shape shape = value.type().shape();
        String role = "what is cast to " + alias;
        if (!inner.hasRank() || (shape.hasRank() && shape.rank() <= inner.rank())) {
            return new Term.Construct(
                    place, null, List.of(Terms.conform(place, value, inner, role)), Type.scalar(alias));
        }
        Steps steps = new Steps();
        Term kept = steps.keep(Terms.conform(place, value, Shape.atLeast(inner.rank()), role));
        Term outerAxes = Terms.subtract(Terms.rankOf(kept), Term.Constant.of(inner.rank()));
        Term frame = Terms.slice(place, Terms.shapeOf(kept), Term.Constant.of(0), outerAxes);
        return steps.finish(new Term.Construct(place, frame, List.of(kept), new Type(alias, Terms.denoted(frame))));
    }
}
