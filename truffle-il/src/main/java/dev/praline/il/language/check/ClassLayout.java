package dev.praline.il.language.check;

import dev.praline.il.language.check.Callable.Role;
import dev.praline.il.language.check.Composite.Part;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import java.util.ArrayList;
import java.util.List;

/** Checks the members of one record, union or class, and lays them out as C does. */
final class ClassLayout {
    private final Body body;
    private final Composite composite;
    private final Scope members;
    /** The bit after the last field. */
    private long bitsUsed;

    ClassLayout(Body body, Composite composite) {
        this.body = body;
        this.composite = composite;
        this.members = composite.members;
    }

    void check(List<Tree> parents, List<Tree> declarations) {
        for (Tree parent : parents) {
            if (!(body.types.spec(parent).type() instanceof Composite type) || !type.complete) {
                throw parent.error("a parent must be a complete class");
            }
            composite.parents.add(new Part(type, composite.place(type.size, type.alignment), null));
        }
        bitsUsed = composite.size * Byte.SIZE;
        List<Tree> statics = new ArrayList<>();
        body.in(members, () -> {
            declarations.forEach(declaration -> member(declaration, statics));
            finish();
            statics.forEach(body.declarations::reach);
        });
    }

    private void member(Tree declaration, List<Tree> statics) {
        switch (declaration.operator()) {
            case FUNCTION -> method(Callable.declare(declaration, members, body.checker));
            case VAR_DECLARATION, CONST_DECLARATION -> {
                Type.Spec base = declaration.child(0).isNone() ? null : body.types.spec(declaration.child(0));
                for (Tree declarator : declaration.list(1)) {
                    if (declaration.is(Operator.CONST_DECLARATION)
                            || (base != null
                                    && base.modifiers().contains("save")
                                    && !declarator.is(Operator.FUNCTION_DECLARATOR))) {
                        body.declarations.index(declaration, declarator);
                        statics.add(declarator);
                    } else {
                        Tree name = Types.name(declarator);
                        field(
                                body.types.declared(
                                        base != null
                                                ? base
                                                : Types.plain(members.implicitType(name.value())
                                                        .orElse(Type.Basic.VOID)),
                                        declarator),
                                name,
                                declarator);
                    }
                }
                if (declaration.list(1).isEmpty()
                        && base != null
                        && base.type() instanceof Composite inner
                        && Classes.isDefinition(declaration.child(0))
                        && declaration.child(0).child(0).isNone()) {
                    absorb(inner);
                }
            }
            default -> {
                body.declarations.index(List.of(declaration));
                body.declarations.declare(declaration);
            }
        }
    }

    /** The fields of an anonymous union or record count as this one's. */
    private void absorb(Composite inner) {
        long start = composite.place(inner.size, inner.alignment);
        bitsUsed = composite.size * Byte.SIZE;
        inner.members.objects.forEach((name, symbol) -> members.objects.put(
                name,
                symbol instanceof Composite.Field field
                        ? new Composite.Field(
                                field.type(),
                                start + field.offset(),
                                field.shift(),
                                field.width(),
                                field.constant(),
                                null)
                        : symbol));
    }

    private void field(Type.Spec spec, Tree name, Tree declarator) {
        Type type = Types.stored(spec.type());
        if (type instanceof Type.Code code) {
            Callable prototype = new Callable(
                            name.value(), new Scope(members, Scope.Kind.BLOCK), body.checker, name.place())
                    .with(code.result(), code.formals());
            prototype.modifiers = spec.modifiers();
            members.procedures
                    .computeIfAbsent(name.value(), key -> new ArrayList<>())
                    .add(prototype);
            method(prototype);
            return;
        }
        body.types.requireObject(type);
        if (!(type.size() instanceof PureExpression.Const size) || members.objects.containsKey(name.value())) {
            throw name.error("the field '" + name.value()
                    + (members.objects.containsKey(name.value())
                            ? "' is already declared"
                            : "' must have a constant size"));
        }
        Tree initializer = declarator.is(Operator.INIT_DECLARATOR) ? declarator.child(1) : null;
        Tree shape = initializer == null ? declarator : declarator.child(0);
        long unit = size.bits() * Byte.SIZE;
        long width = shape.is(Operator.BITFIELD_DECLARATOR) ? body.expressions.constant(shape.child(1)) : unit;
        if (shape.is(Operator.BITFIELD_DECLARATOR) && (!type.isInteger() || width < 0 || width > unit)) {
            throw shape.error("a bit field must be an integer, with at most the bits of its type");
        }
        long offset;
        long shift = 0;
        if (width == unit) {
            offset = composite.place(size.bits(), type.alignment());
        } else {
            long start = composite.isUnion
                    ? 0
                    : width == 0 || bitsUsed % unit + width > unit ? Math.ceilDiv(bitsUsed, unit) * unit : bitsUsed;
            offset = start / unit * size.bits();
            shift = start % unit;
            composite.size = Math.max(composite.size, Math.ceilDiv(start + width, Byte.SIZE));
            composite.alignment = Math.max(composite.alignment, type.alignment());
        }
        bitsUsed = offset * Byte.SIZE + shift + width;
        Composite.Field field = new Composite.Field(
                type, offset, (int) shift, width == unit ? 0 : (int) width, spec.isConstant(), initializer);
        if (width > 0 || unit == 0) {
            members.objects.put(name.value(), field);
            composite.fields.add(field);
        }
    }

    private void method(Callable method) {
        boolean isStatic = method.modifiers.contains("save") || method.modifiers.contains("static");
        method.role = isStatic
                ? Role.FUNCTION
                : method.name.equals(composite.name)
                        ? Role.CONSTRUCTOR
                        : Classes.key(method.name).equals(method.name) ? Role.METHOD : Role.DESTRUCTOR;
        if (method.role == Role.CONSTRUCTOR) {
            method.resultTree = null;
            composite.constructors.addAll(members.procedures.remove(method.name));
        } else if (method.role == Role.DESTRUCTOR) {
            members.procedures.put(Classes.key(method.name), members.procedures.remove(method.name));
        }
    }

    private Callable supplied(String name, Role role) {
        Callable callable = new Callable(name, new Scope(members, Scope.Kind.BLOCK), body.checker, body.place);
        callable.role = role;
        return callable;
    }

    private void finish() {
        String destructor = Classes.key("~" + composite.name);
        if (composite.parents.stream().anyMatch(parent -> parent.type().members.has(destructor))) {
            members.procedures.computeIfAbsent(
                    destructor, key -> List.of(supplied("~" + composite.name, Role.DESTRUCTOR)));
        }
        members.procedures.forEach((name, overloads) -> overloads.stream()
                .filter(method -> method.role != Role.FUNCTION)
                .forEach(method -> findRoots(name, method)));
        composite.size = Math.ceilDiv(Math.max(1, composite.size), composite.alignment) * composite.alignment;
        if (composite.size > ByteRegion.LARGEST) {
            throw body.error("this type is too large: the limit is " + ByteRegion.LARGEST + " bytes");
        }
        composite.complete = true;
        if (!composite.constructors.isEmpty()
                || composite.tagOffset >= 0
                || composite.parents.stream().anyMatch(parent -> needsBuilding(parent.type()))
                || composite.fields.stream()
                        .anyMatch(field -> field.initializer() != null || needsBuilding(field.type()))) {
            composite.implicitConstructor = supplied(composite.name, Role.CONSTRUCTOR);
        }
    }

    private static boolean needsBuilding(Type type) {
        return type instanceof Type.Array array
                ? needsBuilding(array.element())
                : type instanceof Composite inner && inner.implicitConstructor != null;
    }

    private void findRoots(String name, Callable method) {
        for (Part part : composite.parts()) {
            part.type().members.procedures.getOrDefault(name, List.of()).stream()
                    .filter(inherited -> inherited.dispatcher != null && inherited.takesTheSame(method))
                    .forEach(root -> method.roots.putIfAbsent(root, part));
        }
        if (method.roots.isEmpty() && method.modifiers.contains("virtual")) {
            composite.tagOffset =
                    composite.tagOffset < 0 ? composite.place(Long.BYTES, Long.BYTES) : composite.tagOffset;
            method.dispatcher = new Procedure(method.name, null);
            method.roots.put(method, composite.parts().getFirst());
        }
    }
}
