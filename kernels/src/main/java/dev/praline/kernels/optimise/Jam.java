package dev.praline.kernels.optimise;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Runs several iterations of a loop side by side through the loops inside it. */
abstract class Jam extends Replay {
    static final int COPIES = 4;

    private boolean jammed;

    Jam(Aliasing aliasing) {
        super(aliasing);
    }

    abstract boolean pays(Stmt.For loop);

    /** The number of groups is a multiple of this power of two. */
    abstract int granule();

    /** Which iteration a copy runs, counted from the loop's first. */
    abstract Expr iteration(Expr group, Expr groups, int copy);

    final boolean hasJammed() {
        return jammed;
    }

    @Override
    final void loop(Stmt.For loop, Expr lower, Expr upper) {
        if (!loop.independent() || !pays(loop) || !isLegal(loop)) {
            super.loop(loop, lower, upper);
            return;
        }
        jammed = true;
        List<Var> held = hold(loop);
        Expr whole = builder.binary(BinaryOp.UNSIGNED_DIV, builder.subtract(upper, lower), Const.of(COPIES));
        Expr groups = builder.select(
                builder.compare(Comparison.LT, lower, upper), builder.and(whole, Const.of(-granule())), Const.of(0));
        KernelBuilder.Loop group = builder.loop(Const.of(0), groups);
        Scope outer = builder.enter(group.body());
        Bindings original = bindings;
        List<Bindings> copies = new ArrayList<>();
        for (int copy = 0; copy < COPIES; copy++) {
            copies.add(original.copy());
            copies.getLast().values.put(loop.index(), builder.add(lower, iteration(group.index(), groups, copy)));
        }
        sideBySide(loop.body(), copies);
        bindings = original;
        builder.enter(outer);
        builder.emitFor(group, true);
        plainLoop(loop, builder.add(lower, builder.multiply(groups, Const.of(COPIES))), upper, true);
        release(held);
    }

    private void sideBySide(List<Stmt> block, List<Bindings> copies) {
        for (Stmt statement : block) {
            if (statement instanceof Stmt.For loop) {
                sharedLoop(loop, copies);
            } else {
                for (Bindings copy : copies) {
                    bindings = copy;
                    statement(statement);
                }
            }
        }
    }

    private void sharedLoop(Stmt.For loop, List<Bindings> copies) {
        List<Var> held = List.of();
        for (Bindings copy : copies) {
            bindings = copy;
            held = hold(loop);
        }
        KernelBuilder.Loop built = builder.loop(expr(loop.lower()), expr(loop.upper()));
        for (Bindings copy : copies) {
            copy.values.put(loop.index(), built.index());
        }
        Scope outer = builder.enter(built.body());
        sideBySide(loop.body(), copies);
        builder.enter(outer);
        builder.emitFor(built, loop.independent());
        for (Bindings copy : copies) {
            bindings = copy;
            release(held);
        }
    }

    /** The copies must agree on all loop bounds, and on all checks so that the first failure stays the first. */
    private static boolean isLegal(Stmt.For loop) {
        Set<Var> differing = Dependents.of(loop);
        for (Stmt statement : Walk.statements(loop.body())) {
            if (statement instanceof Stmt.While || statement instanceof Stmt.Allocate) {
                return false;
            }
            boolean mustAgree = statement instanceof Stmt.For
                    || Walk.contains(List.of(statement), Stmt.Check.class)
                    || Walk.containsLoop(List.of(statement));
            List<Expr> deciding =
                    statement instanceof Stmt.Check check ? List.of(check.condition()) : Walk.expressions(statement);
            if (mustAgree && !Collections.disjoint(deciding, differing)) {
                return false;
            }
        }
        return true;
    }
}
