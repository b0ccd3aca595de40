package dev.praline.sac.syntax;

import dev.praline.sac.types.Primitive;
import java.util.List;
import java.util.StringJoiner;

/** A type as written, with its pattern variables. A scalar has no axes. */
public record TypeSyntax(Place place, Base base, List<Axes> axes) {
    /** What names the element type. */
    public sealed interface Base {}

    public record BuiltIn(Primitive primitive) implements Base {}

    public record Named(QualifiedName name) implements Base {}

    /** A polytype {@code <t>}. */
    public record Variable(String name) implements Base {}

    /** One entry between the brackets. */
    public sealed interface Axes {}

    /** One axis: {@code 3}, {@code n} or {@code .}. */
    public record One(Count extent) implements Axes {}

    /**
     * A run of axes: {@code d:shp}, {@code 2:shp}, {@code *} or {@code +}.
     *
     * @param shape the name for their extents, or null
     */
    public record Run(Count length, int least, String shape) implements Axes {}

    /** An extent, or the length of a run. */
    public sealed interface Count {}

    public record Fixed(int value) implements Count {}

    public record Bound(String name) implements Count {}

    public record Any() implements Count {}

    @Override
    public String toString() {
        String element =
                switch (base) {
                    case BuiltIn builtIn -> builtIn.primitive().toString();
                    case Named named -> named.name().toString();
                    case Variable variable -> "<" + variable.name() + ">";
                };
        StringJoiner text = new StringJoiner(",", element + "[", "]").setEmptyValue(element);
        for (Axes entry : axes) {
            text.add(
                    switch (entry) {
                        case One one -> describe(one.extent(), ".");
                        case Run run ->
                            describe(run.length(), run.least() > 0 ? "+" : "*")
                                    + (run.least() > 0 && run.length() instanceof Bound ? ">" + (run.least() - 1) : "")
                                    + (run.shape() != null
                                            ? ":" + run.shape()
                                            : run.length() instanceof Any ? "" : ":_");
                    });
        }
        return text.toString();
    }

    private static String describe(Count count, String any) {
        return switch (count) {
            case Fixed fixed -> Integer.toString(fixed.value());
            case Bound bound -> bound.name();
            case Any _ -> any;
        };
    }
}
