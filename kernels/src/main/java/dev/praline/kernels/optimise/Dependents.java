package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the variables of a loop that may change with its index. */
final class Dependents {
    private Dependents() {}

    /** Mutable variables, and loads from arrays that the loop stores to, are taken to be among them. */
    static Set<Var> of(Stmt.For loop) {
        Set<Var> dependents = new HashSet<>(Set.of(loop.index()));
        List<Stmt> statements = Walk.statements(loop.body());
        Set<ArrayVar> stored = new HashSet<>();
        for (Stmt statement : statements) {
            if (statement instanceof Stmt.Store store) {
                stored.add(store.array());
            }
        }
        for (Stmt statement : statements) {
            if (statement instanceof Stmt.Let let) {
                if (let.variable().mutable()
                        || let.value() instanceof Var
                        || (let.value() instanceof Expr.Load load && stored.contains(load.array()))
                        || !Collections.disjoint(Walk.operands(let.value()), dependents)) {
                    dependents.add(let.variable());
                }
            } else if (statement instanceof Stmt.For inner
                    && !Collections.disjoint(Walk.expressions(inner), dependents)) {
                dependents.add(inner.index());
            }
        }
        return dependents;
    }
}
