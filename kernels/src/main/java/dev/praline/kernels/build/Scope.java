package dev.praline.kernels.build;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A block under construction, with what is known at its end. It can be added to until it is emitted into its parent.
 * One that is never emitted is thereby discarded.
 */
public final class Scope {
    final Scope parent;
    final int depth;
    /** How many loops enclose this scope's statements. */
    final int loopDepth;

    final List<Stmt> statements = new ArrayList<>();
    final Map<ValueKey, Var> values = new HashMap<>();
    /** The present contents of mutable variables and writable arrays. Inner scopes do not consult it. */
    final Map<ValueKey, Expr> contents = new HashMap<>();

    final Map<Var, Boolean> truths = new HashMap<>();
    /** Forms that are at least zero, each filed under its last variable. */
    final Map<Var, List<Linear>> facts = new HashMap<>();

    Scope(Scope parent, boolean repeats) {
        this.parent = parent;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.loopDepth = (parent == null ? 0 : parent.loopDepth) + (repeats ? 1 : 0);
    }

    /** The enclosing scope, or null for that of the parameters. */
    public Scope parent() {
        return parent;
    }

    public int depth() {
        return depth;
    }

    public int loopDepth() {
        return loopDepth;
    }

    public List<Stmt> statements() {
        return Collections.unmodifiableList(statements);
    }

    public boolean isEmpty() {
        return statements.isEmpty();
    }

    /** Whether {@code other} is this scope or lies inside it. */
    public boolean encloses(Scope other) {
        Scope scope = other;
        while (scope.depth > depth) {
            scope = scope.parent;
        }
        return scope == this;
    }
}
