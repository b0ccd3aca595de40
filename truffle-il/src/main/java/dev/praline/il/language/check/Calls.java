package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Type.Formal;
import dev.praline.il.language.check.Value.Place;
import dev.praline.il.language.check.Value.Procedures;
import dev.praline.il.language.check.Value.Scalar;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Variable;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks calls and subscripts, which stand for each other, and passes arguments. */
final class Calls {
    private static final int NO_FIT = 1_000_000;

    private final Body body;

    Calls(Body body) {
        this.body = body;
    }

    private Optional<Procedures> defined(Scope from, String name) {
        Predicate<Scope> declares = scope -> scope.procedures.containsKey(name);
        return from.find(name, declares)
                .or(() -> body.checker.modules.stream()
                        .filter(declares)
                        .filter(module -> !module.privateNames.contains(name))
                        .findFirst())
                .map(scope -> new Procedures(name, Callable.overloads(scope.procedures.get(name))));
    }

    /** What a prototype or an {@code external} names: a procedure of the file, or else a built-in or a linked one. */
    Value declared(Draft draft, Type.Code type) {
        String name = draft.name.value();
        return defined(draft.scope, name)
                .orElseGet(() -> new Procedures(
                        name,
                        List.of(new Callable(
                                        name,
                                        new Scope(draft.scope, Scope.Kind.BLOCK),
                                        body.checker,
                                        draft.name.place())
                                .with(type.result(), type.formals() == null ? List.of() : type.formals()))));
    }

    private static boolean takesArguments(Value value) {
        return Sections.isArray(value)
                || value.type() instanceof Type.Pointer
                || value.type() instanceof Type.Code
                || value.type() instanceof Type.Allocatable
                || value.type() instanceof Type.Ref;
    }

    /** The owner is null unless the callee is a member. */
    Value apply(Tree owner, Tree callee, List<Tree> arguments, boolean forAddress) {
        if (callee.is(Operator.DESTRUCTOR_CALL)) {
            return body.classes.destroy(owner, callee);
        }
        if (owner != null || callee.is(Operator.FIELD_ACCESS)) {
            Classes.Member member = owner != null
                    ? body.classes.find(owner, callee)
                    : body.classes.find(callee.child(0), callee.child(1));
            return member.value() instanceof Procedures methods
                    ? call(methods, pieces(arguments), member.object(), member.isVirtual())
                    : apply(body.values.settle(member.value()), arguments, forAddress);
        }
        Value value = callee.is(Operator.IDENT) ? named(callee, arguments) : body.expressions.check(callee);
        return apply(value, arguments, forAddress);
    }

    private Value named(Tree callee, List<Tree> arguments) {
        String name = callee.value();
        Optional<Value> found = body.expressions.find(name);
        if (found.isPresent()
                && (takesArguments(found.get())
                        || (found.get().type() instanceof Type.Text
                                && arguments.size() == 1
                                && arguments.getFirst().is(Operator.ARRAY_TRIPLET)))) {
            return body.values.settle(found.get());
        }
        // A scalar that is called only declares the type of a function's result.
        Optional<Scope> home = body.scope.find(name, scope -> scope.objects.containsKey(name));
        if (home.isPresent() && home.get().objects.get(name) instanceof Draft draft && draft.formal != null) {
            draft.external = true;
            draft.value = new Place(new Type.Code(draft.spec.type(), null), draft.formal.read());
            return draft.value;
        }
        return defined(body.scope, name).orElseGet(() -> {
            if (Builtins.has(name)) {
                return new Procedures(name, List.of());
            }
            if (found.isEmpty() || body.checker.run.linked(name).isEmpty()) {
                throw callee.error(
                        found.isEmpty()
                                ? "'" + name + "' is not defined: it is not an array, a procedure or a built-in"
                                : "'" + name + "' is " + found.get().type() + ", not an array or a procedure");
            }
            return new Procedures(
                    name,
                    List.of(new Callable(name, new Scope(body.scope, Scope.Kind.BLOCK), body.checker, callee.place())
                            .with(found.get().type(), List.of())));
        });
    }

    Value apply(Value value, List<Tree> arguments, boolean forAddress) {
        if (value instanceof Procedures procedures) {
            boolean isBuiltIn = procedures.overloads().stream()
                            .noneMatch(overload -> overload.isDefined() || overload.owner() != null)
                    && Builtins.has(procedures.name());
            return isBuiltIn
                            && (procedures.overloads().isEmpty()
                                    || body.checker
                                            .run
                                            .linked(procedures.name())
                                            .isEmpty())
                    ? new Builtins(body, procedures.name()).check(arguments)
                    : call(procedures, pieces(arguments), body.self, true);
        }
        if (value instanceof Place array && array.type() instanceof Type.Array) {
            return body.sections.select(array, arguments, forAddress);
        }
        if (value instanceof Value.Elements elements) {
            return body.sections.select(body.sections.stored(elements), arguments, false);
        }
        if (value.type() instanceof Type.Text
                && arguments.size() == 1
                && arguments.getFirst().is(Operator.ARRAY_TRIPLET)) {
            return body.expressions.substring(
                    value, arguments.getFirst().child(0), arguments.getFirst().child(1));
        }
        Scalar pointer = body.values
                .pointer(value)
                .orElseThrow(() -> body.error(value.type() + " is not an array, a pointer or a procedure"));
        if (((Type.Pointer) pointer.type()).target() instanceof Type.Code code) {
            PureExpression address = body.hold(pointer.formula());
            List<Body.Piece> pieces = pieces(arguments);
            List<Formal> formals = code.formals() != null
                    ? code.formals()
                    : Collections.nCopies(pieces.size(), new Formal("", null, true, null));
            if (formals.size() != pieces.size()) {
                throw body.error("this function takes " + formals.size() + " arguments, not " + pieces.size());
            }
            return invoke(
                    code.result(),
                    formals,
                    pieces,
                    null,
                    (result, passed) -> new Action.CallPointer(result, address, passed, body.place));
        }
        if (arguments.size() != 1) {
            throw body.error("a pointer takes one subscript, not " + arguments.size());
        }
        List<Value> operands = body.expressions.inOrder(List.of(
                new Body.Piece(List.of(), pointer),
                body.piece(() -> new Scalar(Basic.LONG, body.expressions.index(arguments.getFirst())))));
        return body.expressions.target(operands.getFirst(), ((Scalar) operands.getLast()).formula());
    }

    List<Body.Piece> pieces(List<Tree> arguments) {
        return body.sections.unrolled(arguments);
    }

    /** The overload that the arguments fit best, if any. */
    Optional<Callable> choose(List<Callable> overloads, List<Body.Piece> arguments) {
        ToIntFunction<Callable> cost = overload -> {
            List<Formal> formals = overload.formals();
            if (formals.size() < arguments.size()
                    || formals.stream().skip(arguments.size()).anyMatch(formal -> formal.fallback() == null)) {
                return NO_FIT;
            }
            return overloads.size() == 1
                    ? 0
                    : IntStream.range(0, arguments.size())
                            .map(i -> overload.byElement.contains(formals.get(i).name())
                                    ? elementCost(arguments.get(i).value(), formals.get(i))
                                    : cost(arguments.get(i).value(), formals.get(i)))
                            .reduce(0, (a, b) -> Math.min(a + b, NO_FIT));
        };
        return overloads.stream()
                .filter(overload -> cost.applyAsInt(overload) < NO_FIT)
                .min(Comparator.comparingInt(cost));
    }

    /** A scalar fits too, but any overload for scalars fits it better. */
    private static int elementCost(Value value, Formal formal) {
        if (!Sections.isArray(value)) {
            return cost(value, formal) + 100;
        }
        Type element = value.type();
        while (element instanceof Type.Array array) {
            element = array.element();
        }
        return cost(new Scalar(element, null), formal);
    }

    private static int cost(Value value, Formal formal) {
        Type given = value.type();
        Type wanted = formal.type();
        if (wanted == null || (wanted.equals(given) && !(value instanceof Value.Elements))) {
            return wanted == null ? 1 : 0;
        }
        if (wanted instanceof Type.Pointer || wanted instanceof Type.Array) {
            Type target = wanted instanceof Type.Pointer pointer ? pointer.target() : ((Type.Array) wanted).element();
            Type source = value instanceof Value.Elements || given instanceof Type.Code
                    ? given
                    : given instanceof Type.Pointer pointer
                            ? pointer.target()
                            : given instanceof Type.Array array
                                    ? array.element()
                                    : given instanceof Type.Text ? Basic.CHARACTER : null;
            return source == null
                    ? (given.isInteger() ? 50 : NO_FIT)
                    : source.equals(target)
                            ? 1
                            : source instanceof Composite derived
                                            && derived.part(target).isPresent()
                                    ? 2
                                    : 40;
        }
        if (given instanceof Composite derived) {
            return derived.part(wanted)
                    .map(part -> derived.parts().indexOf(part))
                    .orElse(NO_FIT);
        }
        if (given instanceof Type.Text) {
            return wanted instanceof Type.Text
                    ? 1
                    : !PureExpressions.is(given.size(), 1) || !wanted.isNumber()
                            ? NO_FIT
                            : wanted == Basic.CHARACTER ? 0 : 3;
        }
        if (!(given instanceof Basic from && wanted instanceof Basic to) || value instanceof Value.Elements) {
            return NO_FIT;
        }
        return (from.isInteger() ? from.with(Basic.INTEGER) : Basic.DOUBLE) == to
                ? 2
                : from.isInteger() == to.isInteger() && from.isComplex() == to.isComplex() ? 5 : 10;
    }

    Value call(Procedures procedures, List<Body.Piece> arguments, Place object, boolean isVirtual) {
        Callable first = procedures.overloads().getFirst();
        Callable callee = !first.isDefined()
                        && first.owner() == null
                        && first.formals().isEmpty()
                        && procedures.overloads().size() == 1
                ? first
                : choose(procedures.overloads(), arguments)
                        .orElseThrow(() -> body.error(
                                procedures.overloads().size() == 1
                                        ? "'" + first.name + "' takes "
                                                + first.formals().size() + " arguments, not " + arguments.size()
                                        : "no '" + first.name + "' takes "
                                                + arguments.stream()
                                                        .map(argument -> Values.describe(argument.value()))
                                                        .toList()));
        List<Body.Piece> all = new ArrayList<>(arguments);
        callee.formals().stream()
                .skip(all.size())
                .forEach(formal -> body.in(
                        callee.scope.parent,
                        () -> all.add(body.piece(() -> body.expressions.check(formal.fallback())))));
        if (callee.byElement.isEmpty()) {
            return call(callee, all, object, isVirtual);
        }
        return body.sections.spread(
                body.expressions.inOrder(all),
                elements -> call(
                        callee,
                        elements.stream()
                                .map(element -> new Body.Piece(List.of(), element))
                                .toList(),
                        object,
                        isVirtual));
    }

    private Value call(Callable callee, List<Body.Piece> all, Place object, boolean isVirtual) {
        if (callee.owner() == null) {
            return callee.isDefined()
                    ? invoke(
                            callee.result(),
                            callee.formals(),
                            all,
                            callee,
                            (result, passed) -> new Action.Call(result, callee.code, passed, body.place))
                    : new Linked(body).call(callee, body.expressions.inOrder(all));
        }
        Place part = (Place) body.values.pin(body.classes.part(object, callee.owner(), callee.name));
        Map.Entry<Callable, Composite.Part> root =
                isVirtual ? callee.roots.entrySet().stream().findFirst().orElse(null) : null;
        PureExpression self = PureExpressions.offset(
                part.position(), root == null ? 0 : root.getValue().offset());
        if (root == null && !callee.isDefined()) {
            body.checker.needed.putIfAbsent(callee, body.place);
        }
        Procedure target = root == null ? callee.code : root.getKey().dispatcher;
        return invoke(
                callee.result(),
                callee.formals(),
                all,
                callee,
                (result, passed) -> new Action.Call(
                        result,
                        target,
                        Stream.concat(Stream.of(self), passed.stream()).toList(),
                        body.place));
    }

    private Value invoke(
            Type type,
            List<Formal> formals,
            List<Body.Piece> arguments,
            Callable callee,
            BiFunction<Variable, List<PureExpression>, Action> call) {
        List<PureExpression> passed = new ArrayList<>();
        List<Runnable> afterwards = new ArrayList<>();
        for (Body.Piece argument : arguments) {
            body.emit(argument);
            PureExpression formula = pass(argument.value(), formals.get(passed.size()), callee, afterwards);
            passed.add(
                    arguments.stream()
                                    .skip(passed.size() + 1L)
                                    .anyMatch(later -> !later.code().isEmpty())
                            ? body.hold(formula)
                            : formula);
        }
        Variable result = type.scalar() == null ? null : body.variable(type.scalar());
        Value value = result != null
                ? new Scalar(type, result.read())
                : type == Basic.VOID ? Value.NOTHING : body.region(null, type);
        if (value instanceof Place storage) {
            passed.add(storage.position());
        }
        body.emit(call.apply(result, passed));
        afterwards.forEach(Runnable::run);
        return value;
    }

    private PureExpression pass(Value value, Formal formal, Callable callee, List<Runnable> afterwards) {
        Type type = formal.type();
        if (value instanceof Value.Elements section
                && (type == null || type instanceof Type.Array || type instanceof Type.Pointer)) {
            Place copy = body.sections.stored(section);
            if (body.piece(() -> section.at().apply(section.extents())).value() instanceof Place element
                    && !element.constant()) {
                afterwards.add(() -> body.assignments.assign(section, copy));
            }
            return formal.passed() == null ? copy.position() : PureExpressions.addressOf(copy.position());
        }
        if (type == null) {
            return untyped(value, formal, callee).position();
        }
        if (formal.byReference()) {
            return bind(value, type).position();
        }
        return formal.passed() == null
                ? body.values.copy(value, type).position()
                : body.values.as(
                        value, type instanceof Type.Array array ? new Type.Pointer(array.element(), false) : type);
    }

    /** What a reference of a type refers to: the variable itself, or a temporary. */
    Place bind(Value value, Type type) {
        if (value.type() instanceof Composite derived
                && value instanceof Place object
                && derived.part(type).isPresent()) {
            return object.part(
                    type, PureExpressions.size(derived.part(type).orElseThrow().offset()));
        }
        if (type instanceof Type.Array array) {
            return Sections.isArray(value)
                    ? body.values.inMemory(value)
                    : body.values.pointee(type, body.values.as(value, new Type.Pointer(array.element(), false)), false);
        }
        boolean alike = value.type().equals(type)
                || (value.type().getClass() == type.getClass()
                        && (type instanceof Type.Pointer || type instanceof Type.Text));
        return alike && !(value instanceof Place text && text.literal() != null)
                ? body.values.inMemory(value)
                : body.values.copy(value, type);
    }

    private Place untyped(Value value, Formal formal, Callable callee) {
        if (value instanceof Value.Named || (value instanceof Place place && place.literal() == null)) {
            return body.values.inMemory(value);
        }
        Type declared = callee == null ? Basic.VOID : callee.declaredType(formal.name());
        if (value instanceof Procedures procedures) {
            return body.values.inMemory(new Scalar(
                    Basic.LONG,
                    new PureExpression.Entry(
                            byReference(procedures, declared instanceof Type.Code code ? code.result() : declared))));
        }
        boolean converts = declared instanceof Type.Text
                ? Values.isText(value)
                : declared.isNumber() && value.type().isNumber();
        return body.values.copy(value, converts ? declared : value.type());
    }

    /** An entry that takes every argument by reference, as a call through an untyped formal passes them. */
    private Procedure byReference(Procedures procedures, Type expected) {
        Callable first =
                procedures.overloads().isEmpty() ? null : procedures.overloads().getFirst();
        if (first != null && first.isDefined() && first.formals().stream().allMatch(Formal::byReference)) {
            return first.code;
        }
        Type number = expected.isNumber() ? expected : Basic.FLOAT;
        List<Type> types =
                first == null || (!first.isDefined() && first.formals().isEmpty())
                        ? List.of(number)
                        : first.formals().stream()
                                .map(formal -> formal.type() == null ? number : formal.type())
                                .toList();
        return adapter(
                procedures,
                new Type.Code(
                        first != null && first.isDefined() ? first.result() : number,
                        types.stream()
                                .map(type -> new Formal("", type, true, null))
                                .toList()));
    }

    /** A procedure of a given type that calls what a name stands for. */
    private Procedure adapter(Procedures procedures, Type.Code type) {
        Body adapter =
                new Body(body.checker, new Scope(body.scope, Scope.Kind.BLOCK), new Procedure(procedures.name(), null));
        adapter.place = body.place;
        List<Tree> arguments = new ArrayList<>();
        for (Formal formal : type.formals()) {
            Variable parameter = new Variable(null, formal.passed(), adapter.procedure);
            adapter.procedure.parameters().add(parameter);
            arguments.add(new Tree(Operator.IDENT, String.valueOf(arguments.size()), List.of(), body.place));
            adapter.scope.objects.put(
                    arguments.getLast().value(),
                    formal.passed() == null
                            ? new Place(formal.type(), parameter.read())
                            : new Scalar(formal.type(), parameter.read()));
        }
        Value result = adapter.calls.apply(procedures, arguments, false);
        adapter.procedure.setResult(type.result().scalar());
        adapter.emit(
                new Action.Return(type.result().scalar() == null ? null : adapter.values.as(result, type.result())));
        return adapter.procedure;
    }

    /** A pointer to a procedure; the wanted type, which may be null, chooses among overloads. */
    Scalar address(Procedures procedures, Type.Code wanted) {
        List<Callable> overloads = procedures.overloads();
        Callable chosen = overloads.stream()
                .filter(overload -> wanted != null
                        && wanted.formals() != null
                        && Arrays.equals(
                                overload.formals().stream().map(Formal::type).toArray(),
                                wanted.formals().stream().map(Formal::type).toArray()))
                .findFirst()
                .orElse(overloads.isEmpty() ? null : overloads.getFirst());
        if (chosen == null || chosen.owner() != null) {
            throw body.error("'" + procedures.name() + "' is a method, and has no address");
        }
        Type.Code type = chosen.isDefined() || wanted == null || wanted.formals() == null ? chosen.type() : wanted;
        return new Scalar(
                new Type.Pointer(type, false),
                new PureExpression.Entry(chosen.isDefined() ? chosen.code : adapter(procedures, type)));
    }
}
