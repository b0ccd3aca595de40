package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Value.Place;
import dev.praline.il.language.check.Value.Scalar;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Unit;
import dev.praline.il.language.code.Variable;
import dev.praline.il.language.library.Library;
import dev.praline.il.language.library.Texts;
import dev.praline.kernels.ir.ScalarType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Calls to and from other languages. Numbers and pointers go as they are, strings and arrays as copies. */
record Linked(Body body) {
    Value call(Callable callee, List<Value> arguments) {
        List<PureExpression> passed = new ArrayList<>();
        for (Value argument : arguments) {
            Type wanted = passed.size() < callee.formals().size()
                    ? callee.formals().get(passed.size()).type()
                    : null;
            passed.add(
                    wanted != null
                                    && (wanted.isNumber() || !Sections.isArray(argument))
                                    && wanted.scalar() != null
                                    && (wanted.isNumber() || !(argument.type() instanceof Type.Text))
                            ? exported(body.values.convert(argument, wanted))
                            : exported(argument));
        }
        Type type = callee.result();
        if (Callable.returnsInMemory(type)) {
            throw body.error("the external function '" + callee.name + "' cannot return " + type);
        }
        Variable result = type == Basic.VOID ? null : body.variable(type.scalar());
        body.emit(new Action.CallLinked(result, callee.name, passed, body.place));
        return result == null ? Value.NOTHING : new Scalar(type, result.read());
    }

    private PureExpression exported(Value value) {
        if (value instanceof Place text && text.type() instanceof Type.Text) {
            return body.host(
                    null,
                    values -> new String(Texts.bytes(values), StandardCharsets.UTF_8),
                    text.position(),
                    text.type().size());
        }
        Value.Elements array = Sections.isArray(value) ? body.sections.elements(value) : null;
        if (array != null && array.type().scalar() != null) {
            PureExpression[] parts = Stream.concat(
                            Stream.of(body.sections.stored(array).position()), array.extents().stream())
                    .toArray(PureExpression[]::new);
            return body.host(null, values -> Library.exportArray(array.type().scalar(), values), parts);
        }
        if (!(body.values.read(value) instanceof Scalar scalar) || scalar.formula() == null) {
            throw body.error("another language cannot take " + Values.describe(value));
        }
        return scalar.type() instanceof Basic basic && basic.isBoolean()
                ? body.values.condition(scalar)
                : scalar.formula();
    }

    /** The entry of a function for other languages, if they can pass all that it takes. */
    static Optional<Unit.Export> export(Callable function) {
        Body body = new Body(function.checker, function.scope, new Procedure(function.name, null));
        List<Type> types = function.formals().stream()
                .map(formal -> formal.type() == null ? function.declaredType(formal.name()) : formal.type())
                .toList();
        if (function.result() instanceof Composite
                || function.result().isComplex()
                || types.stream()
                        .anyMatch(type -> type.scalar() == null && element(type).scalar() == null)) {
            return Optional.empty();
        }
        List<Body.Piece> arguments = new ArrayList<>();
        for (Type type : types) {
            Variable foreign = new Variable(null, null, body.procedure);
            body.procedure.parameters().add(foreign);
            String role = "argument " + (arguments.size() + 1) + " of '" + function.name + "'";
            arguments.add(body.piece(() -> new Linked(body).imported(foreign.read(), type, role)));
        }
        Value result = body.values.settle(
                body.calls.call(new Value.Procedures(function.name, List.of(function)), arguments, null, false));
        body.emit(new Action.Return(result == Value.NOTHING ? null : new Linked(body).exported(result)));
        return Optional.of(new Unit.Export(
                body.procedure,
                types.stream().map(type -> element(type).scalar()).toList()));
    }

    private static Type element(Type type) {
        return type instanceof Type.Array array
                ? element(array.element())
                : type instanceof Type.Pointer pointer && pointer.target().isNumber()
                        ? pointer.target()
                        : type instanceof Type.Text ? Basic.CHARACTER : type;
    }

    private Value imported(PureExpression foreign, Type type, String role) {
        Type element = element(type);
        if (element == type) {
            return new Scalar(type, new PureExpression.Foreign(type.scalar(), foreign, role));
        }
        Variable holder = ((PureExpression.Read)
                        body.region(null, new Type.Text(PureExpressions.ZERO)).position())
                .variable();
        Library library = body.checker.library;
        body.emit(new Action.Host(
                holder, values -> Library.importArray(values[0], element.scalar(), role), List.of(foreign), null));
        return type instanceof Type.Pointer
                ? new Scalar(type, body.host(ScalarType.I64, library::addressOrCopy, foreign, holder.read()))
                : new Place(
                        new Type.Array(element, List.of(new Type.Dimension(PureExpressions.ONE, null))), holder.read());
    }
}
