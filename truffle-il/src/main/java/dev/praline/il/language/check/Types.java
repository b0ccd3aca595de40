package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Type.Spec;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.BinaryOp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads type specifications and declarators. */
final class Types {
    private final Body body;
    /** In a signature, bounds that mention these formals count as open. */
    Set<String> unknown = Set.of();

    Types(Body body) {
        this.body = body;
    }

    static Spec plain(Type type) {
        return new Spec(type, Set.of());
    }

    static Set<String> words(List<Tree> modifiers) {
        return modifiers.stream().map(Tree::value).collect(Collectors.toSet());
    }

    /** The identifier inside a declarator. */
    static Tree name(Tree declarator) {
        return declarator.is(Operator.IDENT) ? declarator : name(declarator.child(0));
    }

    Spec spec(Tree tree) {
        return body.at(tree, () -> switch (tree.operator()) {
            case VOID, BOOLEAN, INTEGER, FLOAT, COMPLEX, CHARACTER ->
                plain(Basic.valueOf(tree.operator().name()));
            case IDENT -> body.scope.type(tree.value()).orElseGet(() -> plain(primitive(tree)));
            case PARENT_CLASS -> spec(tree.child(1));
            case MODIFIED_TYPE -> modified(tree.list(0), spec(tree.child(1)));
            case POINTER_TYPE -> pointerTo(spec(tree.child(0)));
            case REFERENCE_TYPE -> {
                Spec target = spec(tree.child(0));
                yield new Spec(new Type.Ref(target.type()), target.modifiers());
            }
            case ARRAY_TYPE -> arrayOf(spec(tree.child(0)), tree.list(1));
            case FUNCTION_TYPE -> plain(new Type.Code(spec(tree.child(0)).type(), formals(tree.list(1))));
            default -> plain(body.classes.defined(tree));
        });
    }

    private static Type primitive(Tree name) {
        return switch (name.value()) {
            case "char" -> Basic.CHARACTER;
            case "byte", "integer", "float", "boolean" ->
                Basic.valueOf(name.value().toUpperCase(Locale.ROOT));
            default -> throw name.error("there is no type named '" + name.value() + "'");
        };
    }

    private Spec modified(List<Tree> modifiers, Spec inner) {
        Set<String> words = new HashSet<>(words(modifiers));
        long size = modifiers.stream()
                .filter(modifier -> modifier.is(Operator.INT_CST))
                .mapToLong(modifier -> new BigInteger(modifier.value()).longValue())
                .findFirst()
                .orElse(-1);
        Type type =
                inner.type() instanceof Basic basic && basic != Basic.VOID ? resized(basic, words, size) : inner.type();
        words.addAll(inner.modifiers());
        return new Spec(type, words);
    }

    private Type resized(Basic type, Set<String> words, long given) {
        long own = ((PureExpression.Const) type.size()).bits();
        boolean unsigned = words.contains("unsigned") || (type.isUnsigned() && !words.contains("signed"));
        if (type.isCharacter()) {
            return given >= 0 && given != 1
                    ? new Type.Text(PureExpressions.size(given))
                    : unsigned ? Basic.UNSIGNED_CHARACTER : Basic.CHARACTER;
        }
        long size = given >= 0
                ? given
                : !type.isInteger()
                        ? (words.contains("double") || words.contains("long") ? (type.isComplex() ? 16 : 8) : own)
                        : words.contains("short") ? 2 : words.contains("long") ? 8 : own;
        return Arrays.stream(Basic.values())
                .filter(other -> other.isNumber() && !other.isCharacter() && PureExpressions.is(other.size(), size))
                .filter(other -> other.isReal() == type.isReal()
                        && other.isComplex() == type.isComplex()
                        && other.isBoolean() == type.isBoolean())
                .filter(other -> other.isUnsigned() == (unsigned && type.isInteger() && !type.isBoolean()))
                .findFirst()
                .orElseThrow(() -> body.error("there is no " + type + " of " + size + " bytes"));
    }

    private static Spec pointerTo(Spec target) {
        Set<String> modifiers = new HashSet<>(target.modifiers());
        modifiers.remove("const");
        return new Spec(new Type.Pointer(target.type(), target.isConstant()), modifiers);
    }

    private Spec arrayOf(Spec element, List<Tree> bounds) {
        requireObject(element.type());
        if (bounds.isEmpty()) {
            throw body.error("an array needs at least one dimension");
        }
        List<Type.Dimension> dimensions = new ArrayList<>();
        for (Tree range : bounds) {
            PureExpression lower = Optional.ofNullable(bound(range.child(0))).orElse(PureExpressions.ONE);
            PureExpression upper = bound(range.child(1));
            dimensions.add(new Type.Dimension(
                    lower,
                    upper == null
                            ? null
                            : body.hold(PureExpressions.binary(
                                    BinaryOp.MAX,
                                    PureExpressions.add(PureExpressions.subtract(upper, lower), PureExpressions.ONE),
                                    PureExpressions.ZERO))));
        }
        double bytes = dimensions.stream()
                .map(Type.Dimension::extent)
                .mapToDouble(Types::known)
                .reduce(known(element.type().size()), (a, b) -> a * b);
        if (bytes > ByteRegion.LARGEST) {
            throw body.error("this array is too large: the limit is " + ByteRegion.LARGEST + " bytes");
        }
        return new Spec(new Type.Array(element.type(), dimensions), element.modifiers());
    }

    private static double known(PureExpression factor) {
        return factor instanceof PureExpression.Const constant ? (double) constant.bits() : 1;
    }

    private PureExpression bound(Tree bound) {
        if (bound.isNone() || bound.contains(part -> part.is(Operator.IDENT) && unknown.contains(part.value()))) {
            return null;
        }
        return body.hold(body.expressions.index(bound));
    }

    void requireObject(Type type) {
        if (type == Basic.VOID
                || type instanceof Type.Code
                || (type instanceof Composite composite && !composite.complete)) {
            throw body.error("no object can have the type " + type
                    + (type instanceof Composite ? " before that is complete" : ""));
        }
    }

    /** The type of what a declarator names. */
    Spec declared(Spec base, Tree declarator) {
        return declarator.is(Operator.IDENT)
                ? base
                : declared(
                        body.at(declarator, () -> switch (declarator.operator()) {
                            case POINTER_DECLARATOR -> pointerTo(base);
                            case ARRAY_DECLARATOR -> arrayOf(base, declarator.list(1));
                            case FUNCTION_DECLARATOR ->
                                new Spec(new Type.Code(base.type(), formals(declarator.list(1))), base.modifiers());
                            default -> base;
                        }),
                        declarator.child(0));
    }

    /** An array whose bounds are open becomes one for {@code allocate}. */
    static Type stored(Type type) {
        return type instanceof Type.Array array && array.isOpen()
                ? new Type.Allocatable(
                        array.element(),
                        array.dimensions().stream().map(Type.Dimension::lower).toList())
                : type;
    }

    /** The formals as a caller sees them. The code for their bounds is dropped. */
    List<Type.Formal> formals(List<Tree> declarations) {
        Body scratch = new Body(body.checker, body.scope, new Procedure("", body.place));
        scratch.types.unknown = declarations.stream()
                .filter(tree -> tree.is(Operator.VAR_DECLARATION))
                .flatMap(tree -> tree.list(1).stream())
                .map(declarator -> name(declarator).value())
                .collect(Collectors.toSet());
        List<Type.Formal> formals = new ArrayList<>();
        for (Tree declaration : declarations) {
            Tree spec = declaration.is(Operator.VAR_DECLARATION) ? declaration.child(0) : declaration;
            List<Tree> declarators = spec == declaration ? List.of() : declaration.list(1);
            if (declarators.isEmpty() && !spec.isNone() && !spec.is(Operator.VOID)) {
                formals.add(formal("", scratch.types.spec(spec), null));
            }
            for (Tree declarator : declarators) {
                Tree fallback = declarator.is(Operator.INIT_DECLARATOR) ? declarator.child(1) : null;
                String name = name(declarator).value();
                formals.add(
                        spec.isNone()
                                ? new Type.Formal(name, null, true, fallback)
                                : formal(name, scratch.types.declared(scratch.types.spec(spec), declarator), fallback));
            }
        }
        return formals;
    }

    Type.Formal formal(String name, Spec spec, Tree fallback) {
        Type type = spec.type();
        if (type instanceof Type.Ref reference) {
            return new Type.Formal(name, reference.target(), true, fallback);
        }
        if (type == Basic.VOID) {
            throw body.error("a formal cannot be void");
        }
        boolean byReference =
                spec.modifiers().contains("out") || spec.modifiers().contains("inout");
        if (type instanceof Type.Code) {
            type = new Type.Pointer(type, false);
        } else if (!byReference
                && type instanceof Type.Array array
                && array.dimensions().size() == 1
                && PureExpressions.is(array.dimensions().getFirst().lower(), 0)) {
            type = new Type.Pointer(array.element(), spec.isConstant());
        }
        return new Type.Formal(name, type, byReference, fallback);
    }
}
