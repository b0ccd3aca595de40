package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Value.Place;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Variable;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.ScalarType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks the body of one procedure. Its parameters are the object, the formals, and the storage for the result. */
record Definition(Body body, Callable callable) {
    void check() {
        Scope scope = body.scope;
        List<Tree> items = callable.block == null ? List.of() : callable.block.children();
        if (callable.owner() != null) {
            body.self = new Place(callable.owner(), parameter(null, null).read());
            scope.objects.put(
                    "this",
                    new Value.Scalar(
                            new Type.Pointer(callable.owner(), false),
                            PureExpressions.addressOf(body.self.position())));
        }
        List<Variable> parameters = callable.formals().stream()
                .map(formal -> parameter(formal.name(), formal.passed()))
                .toList();
        formals(parameters);
        Draft result = resultVariable(items);
        body.declarations.index(items);
        body.statements.findLabels(items);
        Action.Target end = new Action.Target();
        body.statements.destructorEnd = callable.role == Callable.Role.DESTRUCTOR ? end : null;
        body.escape(end, () -> {
            int built = callable.role == Callable.Role.CONSTRUCTOR ? body.classes.buildParts(items) : 0;
            if (callable.role == Callable.Role.DESTRUCTOR) {
                body.classes.tag(body.self);
            }
            body.statements.indexed(items.subList(built, items.size()));
        });
        if (callable.role == Callable.Role.DESTRUCTOR) {
            body.classes.destroyParents();
        }
        body.statements.leave(result == null ? null : body.objects.value(result));
        if (Callable.returnsInMemory(callable.result())) {
            body.procedure.parameters().add(body.statements.resultStorage());
        }
        body.procedure.setResult(callable.result().scalar());
    }

    private Variable parameter(String name, ScalarType type) {
        body.procedure.parameters().add(new Variable(name, type, body.procedure));
        return body.procedure.parameters().getLast();
    }

    /** Binds them all as the caller sees them, and then again those whose bounds depend on others. */
    private void formals(List<Variable> parameters) {
        Map<String, Variable> named = new HashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            Type.Formal formal = callable.formals().get(i);
            if (!formal.name().isEmpty() && named.put(formal.name(), parameters.get(i)) != null) {
                throw body.error("'" + callable.name + "' has two formals named '" + formal.name() + "'");
            }
            if (formal.type() != null) {
                bind(formal, parameters.get(i), false);
            }
        }
        for (boolean typed : List.of(false, true)) {
            callable.formalTrees.stream()
                    .filter(declaration -> declaration.child(0).isNone() != typed)
                    .forEach(declaration -> declaration.list(1).forEach(declarator -> {
                        String name = Types.name(declarator).value();
                        if (typed) {
                            Type.Spec spec = body.types.declared(body.types.spec(declaration.child(0)), declarator);
                            bind(
                                    body.types.formal(name, spec, null),
                                    named.get(name),
                                    spec.isConstant() && !(spec.type() instanceof Type.Array));
                        } else {
                            body.declarations.dimension(declarator).formal = named.get(name);
                        }
                    }));
        }
    }

    private void bind(Type.Formal formal, Variable parameter, boolean constant) {
        body.scope.objects.put(
                formal.name(),
                formal.passed() == null
                        ? new Place(formal.type(), parameter.read(), constant, null)
                        : formal.type() instanceof Type.Array
                                ? body.values.pointee(formal.type(), parameter.read(), constant)
                                : new Value.Named(formal.type(), parameter, constant));
    }

    /** The function's own name is a variable if the result has no type, or if the body assigns to it. */
    private Draft resultVariable(List<Tree> items) {
        Tree type = callable.resultTree;
        String name = callable.name;
        if (type == null
                || type.is(Operator.VOID)
                || callable.role == Callable.Role.DESTRUCTOR
                || body.scope.objects.containsKey(name)
                || (!type.isNone() && items.stream().noneMatch(item -> item.contains(part -> assigns(part, name))))) {
            return null;
        }
        Draft draft = body.declarations.draft(new Tree(Operator.IDENT, name, List.of(), body.place));
        draft.isResult = true;
        if (!type.isNone()) {
            draft.spec = Types.plain(callable.result());
        }
        return draft.spec != null && draft.spec.type() == Basic.VOID ? null : draft;
    }

    private static boolean assigns(Tree tree, String name) {
        Tree target = tree.operator().name().endsWith("ASSIGN") || tree.is(Operator.INCR) || tree.is(Operator.DECR)
                ? tree.child(0)
                : null;
        while (target != null
                && (target.is(Operator.ARRAY_ACCESS)
                        || target.is(Operator.FIELD_ACCESS)
                        || target.is(Operator.SUBSTRING_ACCESS))) {
            target = target.child(0);
        }
        return target != null && target.is(Operator.IDENT) && name.equals(target.value());
    }
}
