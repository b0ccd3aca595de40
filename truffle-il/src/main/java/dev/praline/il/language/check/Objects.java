package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Spec;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Storage;
import dev.praline.il.language.code.Variable;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.ScalarType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** Gives drafts their types, their storage and their first values. */
final class Objects {
    private final Body body;
    /** Whether bounds are being evaluated, in which a name may be used before its declaration. */
    boolean inBounds;

    Objects(Body body) {
        this.body = body;
    }

    Spec spec(Draft draft) {
        if (draft.spec == null) {
            if (draft.typing) {
                throw draft.name.error("the type of '" + draft.name.value() + "' depends on itself");
            }
            boolean outer = inBounds;
            draft.typing = true;
            inBounds = true;
            try {
                body.in(draft.scope, () -> draft.spec = body.at(draft.name, () -> typed(draft)));
            } finally {
                inBounds = outer;
                draft.typing = false;
            }
        }
        return draft.spec;
    }

    private Spec typed(Draft draft) {
        String name = draft.name.value();
        List<Spec> given = draft.typings.stream()
                .map(typing -> body.types.declared(body.types.spec(typing.getFirst()), typing.getLast()))
                .toList();
        if (given.stream()
                .anyMatch(other -> !other.type().equals(given.getFirst().type())
                        && !(other.type() instanceof Type.Code || other.type() instanceof Type.Array))) {
            throw draft.typings.getLast().getLast().error("'" + name + "' is already declared with another type");
        }
        Spec spec = !given.isEmpty()
                ? given.getLast()
                : Types.plain(draft.scope
                        .implicitType(name)
                        .or(() -> Optional.<Type>of(Type.Basic.VOID).filter(none -> draft.external || draft.isResult))
                        .orElseThrow(() ->
                                draft.name.error("'" + name + "' is given no type, and 'implicit' gives it none")));
        spec = draft.dimensions == null ? spec : body.types.declared(spec, draft.dimensions);
        return new Spec(
                draft.formal == null ? Types.stored(fitted(spec.type(), draft.initializer)) : spec.type(),
                spec.modifiers());
    }

    /** Closes an open upper bound around a list or a string. */
    private static Type fitted(Type type, Tree initializer) {
        if (!(type instanceof Type.Array array
                && array.isOpen()
                && array.dimensions().size() == 1
                && initializer != null)) {
            return type;
        }
        long count =
                switch (initializer.operator()) {
                    case STRING_CST -> initializer.value().getBytes(StandardCharsets.UTF_8).length + 1;
                    case ARRAY_INITIALIZERS -> initializer.children().size();
                    default -> -1;
                };
        if (count > 0
                && array.element() instanceof Type.Array row
                && initializer.is(Operator.ARRAY_INITIALIZERS)
                && !initializer.child(0).is(Operator.ARRAY_INITIALIZERS)
                && !initializer.child(0).is(Operator.STRING_CST)
                && row.dimensions().getFirst().extent() instanceof PureExpression.Const length
                && length.bits() > 0) {
            count = Math.ceilDiv(count, length.bits());
        }
        return count < 0
                ? type
                : new Type.Array(
                        array.element(),
                        List.of(new Type.Dimension(
                                array.dimensions().getFirst().lower(), PureExpressions.size(count))));
    }

    Value value(Draft draft) {
        if (draft.value == null) {
            Body owner = draft.body;
            owner.objects.spec(draft);
            owner.in(draft.scope, () -> draft.value = owner.at(draft.name, () -> owner.objects.create(draft)));
        }
        return draft.value;
    }

    private Value create(Draft draft) {
        Type type = draft.spec.type();
        String name = draft.name.value();
        boolean constant = draft.constant || draft.spec.isConstant();
        if (draft.external || type instanceof Type.Code) {
            Type.Code code = type instanceof Type.Code known ? known : new Type.Code(type, null);
            return draft.formal == null
                    ? body.calls.declared(draft, code)
                    : new Value.Place(new Type.Code(code.result(), null), draft.formal.read());
        }
        if (type == Type.Basic.VOID && draft.isResult) {
            return Value.NOTHING;
        }
        body.types.requireObject(type);
        if (draft.formal != null) {
            return new Value.Place(type, draft.formal.read(), constant, null);
        }
        if (constant
                && type.isNumber()
                && draft.initializer != null
                && !draft.initialized
                && !draft.initializer.contains(
                        part -> part.is(Operator.ARRAY_INITIALIZERS) || name.equals(part.value()))) {
            draft.initialized = true;
            Value value = body.values.convert(body.expressions.check(draft.initializer), type);
            return body.values.freeze(value);
        }
        Optional<PureExpression> shared = new SharedStorage(body, draft).position();
        if (shared.isPresent()) {
            return new Value.Place(type, shared.get(), constant, null);
        }
        return local(name, type, constant, draft.isStatic());
    }

    Value local(String name, Type type, boolean constant, boolean isStatic) {
        if (type.scalar() != null) {
            return new Value.Named(type, new Variable(name, type.scalar(), isStatic ? null : body.procedure), constant);
        }
        if (!isStatic) {
            return new Value.Place(type, body.region(name, type).position(), constant, null);
        }
        if (type.size() instanceof PureExpression.Const size) {
            return new Value.Place(type, new PureExpression.Static(new Storage(size.bits())), constant, null);
        }
        if (body != body.checker.file) {
            throw body.error("the bounds of the saved array '" + name + "' must be constants");
        }
        return new Value.Place(type, body.host(null, body.checker.library::newRegion, type.size()), constant, null);
    }

    /** Emits what happens when a declaration is reached. */
    void initialize(Draft draft) {
        if (draft.initialized
                || draft.formal != null
                || draft.value instanceof Value.Procedures
                || draft.value == Value.NOTHING) {
            return;
        }
        draft.initialized = true;
        boolean fresh = draft.isStatic()
                || draft.scope == body.top
                || draft.common != null
                || !draft.scope.equivalences.isEmpty();
        Runnable start = () -> body.assignments.initialize(
                draft.value, draft.initializer, fresh && (draft.isStatic() || draft.initializer == null));
        if (draft.scope.kind == Scope.Kind.BLOCK && draft.isStatic()) {
            Variable done = new Variable(null, ScalarType.BOOL, null);
            body.when(PureExpressions.not(done.read()), () -> {
                body.emit(new Action.Assign(done, PureExpressions.TRUE));
                start.run();
            });
        } else {
            start.run();
        }
    }
}
