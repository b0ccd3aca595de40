package dev.praline.il.language.check;

import dev.praline.il.language.code.Variable;
import dev.praline.il.tree.Tree;
import java.util.ArrayList;
import java.util.List;

/** All that the declarations of a block say about one name. It becomes a value when it is reached or first needed. */
final class Draft implements Scope.Symbol {
    final Tree name;
    final Scope scope;
    final Body body;
    /** The declarations that give a type, each as its type and its declarator. */
    final List<List<Tree>> typings = new ArrayList<>();

    Tree dimensions;
    Tree initializer;
    String common;
    boolean constant;
    boolean saved;
    boolean external;
    /** Whether a declaration of it has been passed, so that it hides an outer name. */
    boolean reached;
    /** The parameter of an untyped formal. */
    Variable formal;
    /** Whether this is the variable that holds the result of its function. */
    boolean isResult;

    boolean typing;
    boolean initialized;
    Type.Spec spec;
    Value value;

    Draft(Tree name, Scope scope, Body body) {
        this.name = name;
        this.scope = scope;
        this.body = body;
    }

    boolean isStatic() {
        return scope.kind != Scope.Kind.BLOCK
                || saved
                || (scope.savesAll && !isResult)
                || spec.modifiers().contains("save");
    }
}
