package dev.praline.kernels.build;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import java.util.ArrayList;
import java.util.List;

/** The variables of one kernel: where each lives and how it was computed. */
final class Values {
    private static final class Entry {
        final Scope scope;
        final Expr definition;
        Linear linear;

        Entry(Scope scope, Expr definition) {
            this.scope = scope;
            this.definition = definition;
        }
    }

    final Scope root = new Scope(null, false);
    private final List<Entry> entries = new ArrayList<>();

    Var fresh(ScalarType type, boolean mutable, Scope scope) {
        entries.add(new Entry(scope, null));
        return new Var(entries.size() - 1, type, mutable);
    }

    /** Appends the declaration of an immutable variable to a scope. */
    Var define(Expr definition, Scope scope) {
        entries.add(new Entry(scope, definition));
        Var variable = new Var(entries.size() - 1, definition.type(), false);
        scope.statements.add(new Stmt.Let(variable, definition));
        return variable;
    }

    Var find(ValueKey key, Scope from) {
        for (Scope scope = from; scope != null; scope = scope.parent) {
            Var found = scope.values.get(key);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    Scope scope(Expr atom) {
        return atom instanceof Var variable ? entries.get(variable.id()).scope : root;
    }

    Expr definition(Expr atom) {
        return atom instanceof Var variable ? entries.get(variable.id()).definition : null;
    }

    /** A form that equals the {@code I32} atom modulo 2<sup>32</sup>. */
    Linear linear(Expr atom) {
        if (atom instanceof Const constant) {
            return Linear.of(constant.bits());
        }
        Entry entry = entries.get(((Var) atom).id());
        if (entry.linear == null) {
            entry.linear = Linear.of((Var) atom);
        }
        return entry.linear;
    }

    void setLinear(Var variable, Linear linear) {
        entries.get(variable.id()).linear = linear;
    }
}
