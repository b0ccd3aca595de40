package dev.praline.kernels.optimise;

import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Moves invariant loads and checks in front of a loop, behind a test that it runs at all. It pays most inside a vector
 * loop, where such a load may be a gather.
 */
final class Hoist extends Replay {
    private final Set<Stmt> hoisted = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Var> outerVariables = new HashSet<>();

    private final Map<Var, Var> originals = new HashMap<>();

    Hoist(Aliasing aliasing) {
        super(aliasing);
    }

    @Override
    void statement(Stmt statement) {
        if (!hoisted.contains(statement)) {
            super.statement(statement);
        }
    }

    @Override
    void loop(Stmt.For loop, Expr lower, Expr upper) {
        List<Stmt> invariant = invariantPrefix(loop);
        if (!invariant.isEmpty()) {
            Expr runs = builder.compare(Comparison.LT, lower, upper);
            Map<Var, Var> cells = new LinkedHashMap<>();
            for (Stmt statement : invariant) {
                if (statement instanceof Stmt.Let let) {
                    cells.put(
                            let.variable(),
                            builder.declare(new Const(let.variable().type(), 0)));
                }
            }
            Scope guarded = builder.arm(runs, true);
            Scope outer = builder.enter(guarded);
            block(invariant);
            cells.forEach((variable, cell) -> builder.assign(cell, expr(variable)));
            builder.enter(outer);
            builder.emitIf(runs, guarded, builder.arm(runs, false));
            cells.forEach((variable, cell) -> bindings.values.put(variable, builder.read(cell)));
            hoisted.addAll(invariant);
        }
        outerVariables.addAll(Dependents.of(loop));
        originals.put(plainLoop(loop, lower, upper, loop.independent()), loop.index());
    }

    /** The indices that some loops of the new kernel had in the old one. */
    Set<Var> originals(Set<Var> indices) {
        Set<Var> old = new HashSet<>();
        for (Var index : indices) {
            old.add(originals.get(index));
        }
        return old;
    }

    /** What is invariant in every loop stays, for {@link Split} to move where more is known about it. */
    private List<Stmt> invariantPrefix(Stmt.For loop) {
        Uses uses = Uses.of(List.of(loop));
        Set<Expr> available = new HashSet<>(uses.read());
        available.removeAll(uses.changed());
        List<Stmt> prefix = new ArrayList<>();
        boolean pays = false;
        for (Stmt statement : loop.body()) {
            if (statement instanceof Stmt.Let let
                    && let.value() instanceof Expr.Load load
                    && uses.loaded().contains(load.array())
                    && !aliasing.mayBeAmong(load.array(), uses.stored())
                    && areAll(List.of(load.index()), available)) {
                prefix.add(let);
                available.add(let.variable());
                pays |= outerVariables.contains(load.index());
            } else if (statement instanceof Stmt.Check check && areAll(Walk.expressions(check), available)) {
                prefix.add(check);
            } else if (Walk.contains(List.of(statement), Stmt.Check.class) || statement instanceof Stmt.While) {
                break;
            }
        }
        return pays ? prefix : List.of();
    }

    private static boolean areAll(List<Expr> atoms, Set<Expr> available) {
        for (Expr atom : atoms) {
            if (!(atom instanceof Const) && !available.contains(atom)) {
                return false;
            }
        }
        return true;
    }
}
