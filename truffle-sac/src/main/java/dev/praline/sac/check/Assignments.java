package dev.praline.sac.check;

import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Checks one assignment. The update of a part is spelled out so that nothing else holds the array meanwhile. */
final class Assignments {
    /** One step from a variable towards the part that is assigned. */
    private sealed interface Access {}

    private record At(Term index) implements Access {}

    private record Member(String name) implements Access {}

    private final Body body;
    private final Place place;
    private final Steps steps;

    Assignments(Body body, Place place, Steps steps) {
        this.body = body;
        this.place = place;
        this.steps = steps;
    }

    void assign(List<Expression> targets, Expression expression) {
        List<Type> wanted = new ArrayList<>();
        boolean allPlain = true;
        for (Expression target : targets) {
            String name = target instanceof Expression.Name plain ? plain.name().name() : null;
            wanted.add(name == null ? null : body.locals().declared(name));
            allPlain &= name != null && globalOf((Expression.Name) target) == null;
        }
        Term value = new Expressions(body).check(expression, wanted);
        List<Type> types = value.types();
        if (targets.isEmpty() && types.equals(List.of(Type.INT)) && isStatus(value)) {
            steps.add(new Step.Assign(place, List.of(), value));
            return;
        }
        if (types.size() != targets.size()) {
            throw new Refusal(
                    place,
                    "this gives " + types.size() + (types.size() == 1 ? " value" : " values") + ", but "
                            + (targets.isEmpty()
                                    ? "nothing takes it"
                                    : targets.size()
                                            + (targets.size() == 1 ? " variable takes them" : " variables want one")));
        }
        for (int i = 0; i < types.size(); i++) {
            Type declared = wanted.get(i);
            allPlain &= declared == null
                    || (declared.element() == types.get(i).element()
                            && declared.shape().includes(types.get(i).shape()));
        }
        if (targets.size() == 1) {
            store(targets.getFirst(), value);
        } else if (allPlain) {
            List<Variable> variables = new ArrayList<>();
            for (Expression target : targets) {
                variables.add(body.bind(((Expression.Name) target).name().name(), types.get(variables.size()), null));
            }
            steps.add(new Step.Assign(place, variables, value));
        } else {
            List<Term.Read> values = steps.temporaries(value);
            for (int i = 0; i < targets.size(); i++) {
                store(targets.get(i), values.get(i));
            }
        }
    }

    /** Functions such as {@code puts} have a result in one version of the library and none in another. */
    private static boolean isStatus(Term value) {
        if (value instanceof Term.Call call && call.routine().body() != null) {
            return call.routine().isInLibrary()
                    && isStatus(call.routine().body().result());
        }
        return value instanceof Term.Native call && call.declaration().place().isInLibrary();
    }

    void increment(Expression target, String operator) {
        Term old = body.single(target);
        if (!(old.type().element() instanceof Primitive element) || !element.isNumber()) {
            throw new Refusal(place, "`" + operator + operator + "` needs a number, not " + old.type());
        }
        Term one = new Term.Constant(element, element.scalar().isFloat() ? Double.doubleToRawLongBits(1) : 1);
        String primitive = operator.equals("+") ? "_add_SxS_" : "_sub_SxS_";
        store(target, body.call(place, old.type().shape().isScalar() ? primitive : operator, List.of(old, one)));
    }

    private Global globalOf(Expression.Name name) {
        boolean isLocal =
                name.name().module() == null && body.flow().get(name.name().name()) != null;
        return isLocal ? null : body.global(name.place(), name.name());
    }

    private void store(Expression target, Term value) {
        Deque<Access> path = new ArrayDeque<>();
        Expression root = target;
        boolean isShort = target instanceof Expression.Name
                || (target instanceof Expression.Selection selection && selection.array() instanceof Expression.Name);
        Term kept = isShort ? value : steps.keep(value);
        while (!(root instanceof Expression.Name name)) {
            if (root instanceof Expression.Selection selection) {
                Term index = Selections.index(body, selection.place(), selection.indices());
                path.push(new At(isShort ? index : steps.keep(index)));
                root = selection.array();
            } else if (root instanceof Expression.Field field) {
                path.push(new Member(field.name()));
                root = field.structure();
            } else {
                throw new Refusal(root.place(), "only a variable, or a part of one, can be assigned");
            }
        }
        Term whole = path.isEmpty() ? kept : updated(body.single(root), new ArrayList<>(path), kept);
        Global global = globalOf(name);
        String role = "`" + name.name() + "`";
        if (global != null && global.type().element() == whole.type().element()) {
            steps.add(new Step.WriteGlobal(global, body.conform(place, whole, global.type(), role)));
            return;
        }
        Type declared = body.locals().declared(name.name().name());
        steps.add(body.assign(
                place, name.name().name(), declared == null ? whole : body.conform(place, whole, declared, role)));
    }

    private Term updated(Term old, List<Access> path, Term value) {
        if (path.isEmpty()) {
            return value;
        }
        int member = 0;
        while (member < path.size() && path.get(member) instanceof At) {
            member++;
        }
        if (member < path.size()) {
            // An array of structs is stored by field, so `a[i].x` is `a.x[i]`.
            List<Access> rest = new ArrayList<>(path);
            return withField(old, ((Member) rest.remove(member)).name(), rest, value);
        }
        Term index = ((At) path.getFirst()).index();
        for (Access access : path.subList(1, path.size())) {
            index = body.call(place, "_cat_VxV_", List.of(asVector(index), asVector(((At) access).index())));
        }
        return body.call(place, "modarray", List.of(old, index, value));
    }

    private Term asVector(Term index) {
        return index.type().shape().isScalar() ? Terms.ints(place, List.of(index)) : index;
    }

    private Term withField(Term old, String name, List<Access> rest, Term value) {
        Term structure = steps.keep(old);
        int changed = Structs.fieldIndex(place, structure.type(), name);
        Term frame = structure.type().shape().isScalar() ? null : steps.temporary(Terms.shapeOf(structure));
        List<UserType.Field> declared = ((UserType) structure.type().element()).fields();
        List<Term> fields = new ArrayList<>();
        for (int i = 0; i < declared.size(); i++) {
            fields.add(i == changed && rest.isEmpty() ? value : steps.temporary(Structs.field(structure, i)));
        }
        Type wanted = Structs.field(structure, changed).type();
        fields.set(
                changed,
                body.conform(place, updated(fields.get(changed), rest, value), wanted, "the field `" + name + "`"));
        return new Term.Construct(place, frame, fields, structure.type());
    }
}
