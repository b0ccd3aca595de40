package dev.praline.il.language.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Type.Formal;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.source.CompileError;
import dev.praline.il.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A procedure, a method or a constructor. Its signature and its body are each checked when first needed. */
final class Callable {
    enum Role {
        FUNCTION,
        METHOD,
        CONSTRUCTOR,
        DESTRUCTOR
    }

    final String name;
    final Checker checker;
    final Scope scope;
    /** The methods that first made this one virtual, with the part of the object that each belongs to. */
    final Map<Callable, Composite.Part> roots = new LinkedHashMap<>();

    final Procedure code;
    Role role = Role.FUNCTION;
    Set<String> modifiers = Set.of();
    /** Null for a prototype; the others are null if the checker supplies the whole procedure. */
    Tree block;

    List<Tree> formalTrees = List.of();
    Tree resultTree;
    /** The formals of an {@link Elemental} function that take arrays; empty for any other. */
    Set<String> byElement = Set.of();
    /** Calls the override for the dynamic type, if this method is a root. */
    Procedure dispatcher;

    private Type result;
    private List<Formal> formals;
    private Body body;

    Callable(String name, Scope scope, Checker checker, SourceSection place) {
        this.name = name;
        this.scope = scope;
        this.checker = checker;
        this.code = new Procedure(name, place);
        checker.callables.add(this);
    }

    static Callable declare(Tree function, Scope scope, Checker checker) {
        Callable callable =
                new Callable(function.child(3).value(), new Scope(scope, Scope.Kind.BLOCK), checker, function.place());
        callable.modifiers = Types.words(function.list(0));
        callable.resultTree = function.child(1);
        callable.formalTrees = function.list(4);
        if (Elemental.isAnyShape(callable.resultTree)) {
            callable.byElement = Elemental.arrayFormals(function);
            callable.resultTree = callable.resultTree.child(0);
            callable.formalTrees =
                    callable.formalTrees.stream().map(Elemental::scalarFormal).toList();
        }
        callable.block = function.child(5).isNone() ? null : function.child(5);
        scope.procedures
                .computeIfAbsent(callable.name, key -> new ArrayList<>())
                .add(callable);
        if (callable.modifiers.contains("private")) {
            scope.privateNames.add(callable.name);
        }
        return callable;
    }

    /** The definitions among some declarations, and the prototypes that have none. */
    static List<Callable> overloads(List<Callable> declared) {
        return declared.stream()
                .filter(one -> one.block != null
                        || declared.stream()
                                .noneMatch(other -> other.block != null
                                        && (other.takesTheSame(one)
                                                || (one.role == Role.FUNCTION
                                                        && one.formals().isEmpty()))))
                .toList();
    }

    Callable with(Type knownResult, List<Formal> knownFormals) {
        result = knownResult;
        formals = knownFormals;
        return this;
    }

    Composite owner() {
        return role == Role.FUNCTION ? null : scope.parent.owner;
    }

    boolean isDefined() {
        return block != null || role == Role.CONSTRUCTOR || (role == Role.DESTRUCTOR && resultTree == null);
    }

    private Types types() {
        return new Body(checker, scope.parent, new Procedure(name, code.place())).types;
    }

    List<Formal> formals() {
        formals = formals == null ? types().formals(formalTrees) : formals;
        return formals;
    }

    /** For each formal, whether it takes an array by element. */
    private List<Boolean> byElement() {
        return formals().stream()
                .map(formal -> byElement.contains(formal.name()))
                .toList();
    }

    boolean takesTheSame(Callable other) {
        return byElement().equals(other.byElement())
                && Arrays.equals(
                        formals().stream().map(Formal::type).toArray(),
                        other.formals().stream().map(Formal::type).toArray());
    }

    Type result() {
        if (result == null && (resultTree == null || role == Role.DESTRUCTOR)) {
            result = Basic.VOID;
        } else if (result == null && !resultTree.isNone()) {
            result = types().spec(resultTree).type();
        } else if (result == null) {
            result = block == null ? scope.implicitType(name).orElse(Basic.VOID) : declaredType(name);
        }
        if (!(result.size() instanceof PureExpression.Const) || result instanceof Type.Allocatable) {
            throw new CompileError(code.place(), "the result of '" + name + "' must have a constant size");
        }
        return result;
    }

    /** The type that the body gives to an untyped formal, or to the function's own name. */
    Type declaredType(String local) {
        define();
        if (body == null || !(scope.objects.get(local) instanceof Draft draft)) {
            return Basic.VOID;
        }
        Type type = body.objects.spec(draft).type();
        return draft.external ? new Type.Code(type, null) : type;
    }

    Type.Code type() {
        return new Type.Code(result(), formals());
    }

    /** Whether the caller passes storage for the result. */
    static boolean returnsInMemory(Type type) {
        return type != Basic.VOID && type.scalar() == null;
    }

    void define() {
        if (body != null || !isDefined()) {
            return;
        }
        body = new Body(checker, scope, code);
        body.callable = this;
        checker.errors.attempt(() -> new Definition(body, this).check());
    }
}
