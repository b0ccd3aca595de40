package dev.praline.sac.check;

import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.List;

/** Checks expressions. */
final class Expressions {
    private final Body body;

    Expressions(Body body) {
        this.body = body;
    }

    /** @param wanted the declared types of the variables that take the values, null where there is none */
    Term check(Expression expression, List<Type> wanted) {
        // A chain of tests links much faster on a cold JVM than a switch over types.
        if (expression instanceof Expression.Literal literal) {
            return new Term.Constant(literal.type(), literal.bits());
        } else if (expression instanceof Expression.Name name) {
            return read(name);
        } else if (expression instanceof Expression.Call call) {
            return call(call, wanted);
        } else if (expression instanceof Expression.Selection selection) {
            return selection(selection);
        } else if (expression instanceof Expression.Vector vector) {
            return vector(vector.place(), body.singles(vector.elements()));
        } else if (expression instanceof Expression.Group group) {
            return group.members().size() == 1
                    ? check(group.members().getFirst(), wanted)
                    : Terms.tuple(body.singles(group.members()));
        } else if (expression instanceof Expression.Text text) {
            return new Term.Text(
                    text.bytes(), Type.scalar(body.checker().types().string()));
        } else if (expression instanceof Expression.WithLoop loop) {
            return new WithLoops(body, loop.place()).withLoop(loop);
        } else if (expression instanceof Expression.Comprehension comprehension) {
            return new WithLoops(body, comprehension.place()).comprehension(comprehension);
        } else if (expression instanceof Expression.Conditional choice) {
            return conditional(choice);
        } else if (expression instanceof Expression.Field field) {
            Term structure = body.single(field.structure());
            return Structs.field(structure, Structs.fieldIndex(field.place(), structure.type(), field.name()));
        } else if (expression instanceof Expression.Construction construction) {
            return Structs.construct(body, construction, wanted.isEmpty() ? null : wanted.getFirst());
        } else if (expression instanceof Expression.Cast cast) {
            Type type = body.resolve(cast.type());
            Term value = Casts.cast(cast.place(), body.single(cast.operand()), type.element());
            return type.shape().isScalar() ? value : Terms.conform(cast.place(), value, type.shape(), "what is cast");
        } else if (expression instanceof Expression.EmptyVector empty) {
            Type cell = body.resolve(empty.element());
            return new Term.Zero(
                    cell.with(Shape.of(0).followedBy(Shape.of(cell.shape().least()))));
        }
        throw new Refusal(expression.place(), "a dot may stand only in an index, or for a bound of a generator");
    }

    private Term read(Expression.Name name) {
        Flow.Binding binding =
                name.name().module() == null ? body.flow().get(name.name().name()) : null;
        if (binding instanceof Flow.Value value) {
            return value.read();
        } else if (binding instanceof Flow.Broken broken) {
            throw broken.why() == null
                    ? Refusal.silent()
                    : new Refusal(name.place(), "`" + name.name() + "` " + broken.why());
        }
        Global global = body.global(name.place(), name.name());
        if (global != null) {
            return new Term.ReadGlobal(name.place(), global, false, global.type());
        }
        throw new Refusal(
                name.place(),
                body.locals().declared(name.name().name()) != null
                        ? "`" + name.name() + "` has not been given a value"
                        : "there is no variable `" + name.name() + "`" + body.hint(name.name()));
    }

    /** The type in {@code (name)} if that is a cast, which the parser cannot know; else null. */
    private UserType castIn(Expression expression) {
        return expression instanceof Expression.Group group
                        && group.members().size() == 1
                        && group.members().getFirst() instanceof Expression.Name name
                        && body.flow().get(name.name().name()) == null
                ? body.checker().types().find(name.place(), name.name(), body.module())
                : null;
    }

    private Term selection(Expression.Selection selection) {
        UserType cast = castIn(selection.array());
        return cast == null
                ? Selections.check(body, selection)
                : Casts.cast(selection.place(), vector(selection.place(), body.singles(selection.indices())), cast);
    }

    private Term call(Expression.Call call, List<Type> wanted) {
        List<Expression> written = call.arguments();
        UserType cast = call.function().is("-") && written.size() == 2 ? castIn(written.getFirst()) : null;
        if (cast != null) {
            return Casts.cast(
                    call.place(), body.call(call.place(), "-", List.of(body.single(written.getLast()))), cast);
        }
        return apply(body, call.place(), call.function(), body.singles(written), wanted);
    }

    static Term apply(Body body, Place place, QualifiedName function, List<Term> arguments, List<Type> wanted) {
        boolean isAnd = function.name().equals("&&");
        if (!(isAnd || function.name().equals("||")) || arguments.size() != 2) {
            return new Calls(body, place, function, arguments, wanted).check();
        }
        Term left = arguments.getFirst();
        Term right = arguments.getLast();
        if (left.type().shape().rank() > 0 || right.type().shape().rank() > 0) {
            return body.call(place, isAnd ? "&" : "|", arguments);
        }
        String role = "each side of `" + function + "`";
        Term first = Terms.conform(place, left, Type.BOOL, role);
        Term second = Terms.conform(place, right, Type.BOOL, role);
        return isAnd
                ? Terms.conditional(place, first, second, Term.Constant.of(false))
                : Terms.conditional(place, first, Term.Constant.of(true), second);
    }

    private Term conditional(Expression.Conditional choice) {
        Term condition = body.condition(choice.condition());
        if (condition instanceof Term.Constant known && body.module().isLibrary()) {
            return body.values(known.bits() != 0 ? choice.ifTrue() : choice.ifFalse());
        }
        return Terms.conditional(
                choice.place(), condition, body.values(choice.ifTrue()), body.values(choice.ifFalse()));
    }

    private static Term vector(Place place, List<Term> elements) {
        if (elements.isEmpty()) {
            return Terms.ints(place, elements);
        }
        Type cell = elements.getFirst().type();
        for (Term element : elements) {
            Shape both = cell.shape().meet(element.type().shape());
            if (element.type().element() != cell.element() || both == null) {
                throw new Refusal(
                        place,
                        "the elements of an array must be alike, but here are " + cell + " and " + element.type());
            }
            cell = cell.with(both);
        }
        List<Term> conformed = new ArrayList<>();
        for (Term element : elements) {
            conformed.add(Terms.conform(place, element, cell.shape(), "each element of this array"));
        }
        return new Term.Vector(
                place, conformed, cell.with(Shape.of(elements.size()).followedBy(cell.shape())));
    }
}
