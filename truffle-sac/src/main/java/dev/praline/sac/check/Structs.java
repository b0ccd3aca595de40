package dev.praline.sac.check;

import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.List;

/** Checks the making of structs and the reading of their fields. */
final class Structs {
    private Structs() {}

    static int fieldIndex(Place place, Type type, String name) {
        if (!(type.element() instanceof UserType user) || user.kind() != UserType.Kind.STRUCT) {
            throw new Refusal(place, "`." + name + "` needs a struct, not " + type);
        }
        int index = user.fieldIndex(name);
        if (index < 0) {
            List<String> names = new ArrayList<>();
            for (UserType.Field field : user.fields()) {
                names.add(field.name());
            }
            throw new Refusal(place, user + " has no field `" + name + "`; it has " + String.join(", ", names));
        }
        return index;
    }

    static Term field(Term structure, int index) {
        Type type = ((UserType) structure.type().element()).fields().get(index).type();
        return new Term.Field(
                structure, index, type.with(structure.type().shape().followedBy(type.shape())));
    }

    /** @param wanted the type of the variable that takes it, or null */
    static Term construct(Body body, Expression.Construction construction, Type wanted) {
        Place place = construction.place();
        List<Term> values = new ArrayList<>();
        for (Expression.Initializer initializer : construction.fields()) {
            values.add(body.single(initializer.value()));
        }
        UserType type = construction.type() != null
                ? body.checker().types().named(place, construction.type(), body.module())
                : wanted != null && wanted.element() instanceof UserType declared
                        ? declared
                        : fitting(body, place, values);
        if (type.kind() != UserType.Kind.STRUCT) {
            throw new Refusal(place, type + " is not a struct");
        }
        Term[] fields = new Term[type.fields().size()];
        int next = 0;
        for (int i = 0; i < values.size(); i++) {
            String name = construction.fields().get(i).field();
            next = name == null ? next : fieldIndex(place, Type.scalar(type), name);
            if (next >= fields.length) {
                throw new Refusal(place, type + " has only " + fields.length + " fields");
            }
            UserType.Field field = type.fields().get(next);
            if (fields[next] != null) {
                throw new Refusal(place, "the field `" + field.name() + "` is given twice");
            }
            fields[next++] = body.conform(place, values.get(i), field.type(), "the field `" + field.name() + "`");
        }
        for (int i = 0; i < fields.length; i++) {
            fields[i] = fields[i] != null
                    ? fields[i]
                    : new Term.Zero(type.fields().get(i).type());
        }
        return new Term.Construct(place, null, List.of(fields), Type.scalar(type));
    }

    /** The one struct in sight whose fields have the element types of these values. */
    private static UserType fitting(Body body, Place place, List<Term> values) {
        List<UserType> fitting = new ArrayList<>();
        for (String name : body.module().reachableNames()) {
            UserType type = body.checker().types().find(place, QualifiedName.of(name), body.module());
            boolean fits = type != null
                    && type.kind() == UserType.Kind.STRUCT
                    && type.fields().size() == values.size();
            for (int i = 0; fits && i < values.size(); i++) {
                fits = type.fields().get(i).type().element()
                        == values.get(i).type().element();
            }
            if (fits) {
                fitting.add(type);
            }
        }
        if (fitting.size() != 1) {
            throw new Refusal(
                    place, fitting.size() + " structs fit these values; name the one you mean, as in `Point{1, 2}`");
        }
        return fitting.getFirst();
    }
}
