package dev.praline.sac.syntax;

import dev.praline.sac.syntax.TypeSyntax.Any;
import dev.praline.sac.syntax.TypeSyntax.Axes;
import dev.praline.sac.syntax.TypeSyntax.Bound;
import dev.praline.sac.syntax.TypeSyntax.Count;
import dev.praline.sac.syntax.TypeSyntax.Fixed;
import dev.praline.sac.syntax.TypeSyntax.One;
import dev.praline.sac.syntax.TypeSyntax.Run;
import dev.praline.sac.types.Primitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;

/** Turns the parse tree of a type into a {@link TypeSyntax}. */
final class TypeReader {
    private final Places places;
    /** What {@code <t = e[shp]>} has said in the present function: {@code <t>} is an array of {@code <e>}. */
    private final Map<String, TypeSyntax> wholes = new HashMap<>();

    TypeReader(Places places) {
        this.places = places;
    }

    /** Forgets the polytypes of the previous function, and learns those of this one. */
    void enter(SacParser.SignatureContext signature) {
        wholes.clear();
        for (SacParser.ParameterContext parameter : signature.parameter()) {
            if (parameter.type() != null && parameter.type().element().POLYTYPE_OPEN() != null) {
                type(parameter.type());
            }
        }
    }

    TypeSyntax type(SacParser.TypeContext type) {
        Place place = places.of(type);
        List<Axes> axes = new ArrayList<>();
        for (SacParser.AxesContext entry : type.axes()) {
            axes.add(axes(entry));
        }
        SacParser.ElementContext element = type.element();
        if (element.PRIMITIVE() != null) {
            return new TypeSyntax(place, new TypeSyntax.BuiltIn(Primitive.named(element.getText())), axes);
        }
        QualifiedName name = ScopedToken.nameOf(element.NAME(0).getSymbol());
        if (element.POLYTYPE_OPEN() == null) {
            return new TypeSyntax(place, new TypeSyntax.Named(name), axes);
        }
        if (element.NAME().size() == 3) {
            Run shape = new Run(new Any(), 0, element.NAME(2).getText());
            TypeSyntax.Base part = new TypeSyntax.Variable(element.NAME(1).getText());
            wholes.put(name.name(), new TypeSyntax(place, part, List.of(shape)));
        }
        TypeSyntax whole = wholes.get(name.name());
        if (whole == null) {
            return new TypeSyntax(place, new TypeSyntax.Variable(name.name()), axes);
        }
        axes.addAll(whole.axes());
        return new TypeSyntax(place, whole.base(), axes);
    }

    private Axes axes(SacParser.AxesContext entry) {
        String shape = entry.shape == null || entry.shape.getText().equals("_") ? null : entry.shape.getText();
        String text = entry.count.getText();
        if (entry.count.getType() == SacParser.OPERATOR) {
            if (!text.equals("*") && !text.equals("+")) {
                throw places.of(entry).error("expected an extent, a name, `.`, `+` or `*` in a shape");
            }
            return new Run(new Any(), text.equals("+") ? 1 : 0, shape);
        }
        Count count = entry.count.getType() == SacParser.NUMBER
                ? new Fixed(number(entry.count))
                : text.equals(".") || text.equals("_") ? new Any() : new Bound(text);
        if (entry.shape == null) {
            return new One(count);
        }
        int least = entry.least == null
                ? 0
                : number(entry.least) + (entry.OPERATOR().getText().equals(">") ? 1 : 0);
        return new Run(count, least, shape);
    }

    private int number(Token token) {
        Expression.Literal literal = Literals.number(places.of(token), token.getText());
        if (literal.type() != Primitive.INT || literal.bits() < 0) {
            throw literal.place().error("an extent must be an int that is not negative");
        }
        return (int) literal.bits();
    }
}
