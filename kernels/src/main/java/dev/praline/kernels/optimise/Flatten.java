package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Removes control flow: unrolls short constant loops, and turns branches that only choose values into selects. */
final class Flatten extends Replay {
    private static final int MOST_TRIPS = 32;
    private static final int MOST_STORING_TRIPS = 16;
    private static final int MOST_STATEMENTS = 600;
    private static final int MOST_SPECULATED_WORK = 24;

    Flatten(Aliasing aliasing) {
        super(aliasing);
    }

    @Override
    void loop(Stmt.For loop, Expr lower, Expr upper) {
        if (lower instanceof Const first && upper instanceof Const end && unrolls(end.bits() - first.bits(), loop)) {
            for (long index = first.bits(); index < end.bits(); index++) {
                bindings.values.put(loop.index(), Const.of((int) index));
                block(loop.body());
            }
        } else {
            super.loop(loop, lower, upper);
        }
    }

    private static boolean unrolls(long trips, Stmt.For loop) {
        // A longer loop that fills an array is worth more as a vector loop.
        int most = Walk.contains(loop.body(), Stmt.Store.class) ? MOST_STORING_TRIPS : MOST_TRIPS;
        return trips <= 1 || (trips <= most && trips * unrolledSize(loop.body()) <= MOST_STATEMENTS);
    }

    /** A loop that stays counts as too large, so that nothing around it is unrolled. */
    private static long unrolledSize(List<Stmt> block) {
        long size = 0;
        for (Stmt statement : block) {
            long copies = statement instanceof Stmt.For loop ? Work.trips(loop) : 1;
            if (copies > MOST_TRIPS || statement instanceof Stmt.While) {
                return MOST_STATEMENTS;
            }
            size++;
            for (List<Stmt> inner : Walk.blocks(statement)) {
                size += copies * unrolledSize(inner);
            }
        }
        return Math.min(size, MOST_STATEMENTS);
    }

    @Override
    void branch(Stmt.If branch, Expr condition) {
        if (builder.proves(condition) || builder.refutes(condition) || !onlyChoosesValues(branch)) {
            super.branch(branch, condition);
            return;
        }
        Map<Var, Expr> before = new LinkedHashMap<>();
        Map<Var, Var> cells = new HashMap<>();
        for (Var variable : Uses.of(List.of(branch)).changed()) {
            before.put(variable, expr(variable));
            if (bindings.cells.containsKey(variable)) {
                cells.put(variable, bindings.cells.remove(variable));
            }
        }
        Map<Var, Expr> then = speculate(branch.then(), before);
        Map<Var, Expr> otherwise = speculate(branch.otherwise(), before);
        bindings.cells.putAll(cells);
        for (Var variable : before.keySet()) {
            assign(variable, builder.select(condition, then.get(variable), otherwise.get(variable)));
        }
    }

    private Map<Var, Expr> speculate(List<Stmt> arm, Map<Var, Expr> before) {
        boolean wasSpeculating = speculating;
        speculating = true;
        bindings.values.putAll(before);
        block(arm);
        speculating = wasSpeculating;
        Map<Var, Expr> after = new HashMap<>();
        for (Var variable : before.keySet()) {
            after.put(variable, bindings.values.get(variable));
        }
        return after;
    }

    private boolean onlyChoosesValues(Stmt.If branch) {
        long work = 0;
        for (Stmt statement : Walk.statements(List.of(branch))) {
            boolean pure = statement instanceof Stmt.Let
                    || statement instanceof Stmt.Assign
                    || statement instanceof Stmt.If
                    || (statement instanceof Stmt.Accumulate step && !bindings.cells.containsKey(step.variable()));
            if (!pure) {
                return false;
            }
            work += Work.own(statement);
        }
        return work <= MOST_SPECULATED_WORK && Uses.of(List.of(branch)).loaded().isEmpty();
    }
}
