package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Removes what has no effect outside a block. Checks stay, and so do {@code While} loops, which may never end. */
public final class DeadCode {
    private final Set<Var> live = new HashSet<>();
    private final Set<ArrayVar> liveArrays = new HashSet<>();

    private DeadCode() {}

    public static List<Stmt> eliminate(List<Stmt> block) {
        DeadCode pass = new DeadCode();
        Uses outside = Uses.of(block);
        pass.live.addAll(outside.changed());
        pass.liveArrays.addAll(outside.stored());
        // A backward sweep finds everything except what a loop carries round, so repeat until nothing is added.
        while (true) {
            int before = pass.live.size() + pass.liveArrays.size();
            List<Stmt> kept = pass.sweep(block);
            if (pass.live.size() + pass.liveArrays.size() == before) {
                return kept;
            }
        }
    }

    private List<Stmt> sweep(List<Stmt> block) {
        List<Stmt> kept = new ArrayList<>();
        for (Stmt statement : block.reversed()) {
            Stmt needed = needed(statement);
            if (needed != null) {
                kept.add(needed);
                for (Expr expr : Walk.expressions(needed)) {
                    mark(expr);
                }
            }
        }
        return List.copyOf(kept.reversed());
    }

    private Stmt needed(Stmt statement) {
        return switch (statement) {
            case Stmt.Let let -> live.contains(let.variable()) ? let : null;
            case Stmt.Assign assign -> live.contains(assign.variable()) ? assign : null;
            case Stmt.Accumulate step -> live.contains(step.variable()) ? step : null;
            case Stmt.Allocate allocate -> liveArrays.contains(allocate.array()) ? allocate : null;
            case Stmt.Store store -> liveArrays.contains(store.array()) ? store : null;
            case Stmt.Check check -> check;
            case Stmt.If branch -> {
                List<Stmt> then = sweep(branch.then());
                List<Stmt> otherwise = sweep(branch.otherwise());
                yield then.isEmpty() && otherwise.isEmpty() ? null : new Stmt.If(branch.condition(), then, otherwise);
            }
            case Stmt.For loop -> {
                List<Stmt> body = sweep(loop.body());
                yield body.isEmpty()
                        ? null
                        : new Stmt.For(loop.index(), loop.lower(), loop.upper(), loop.independent(), body);
            }
            case Stmt.While loop -> {
                mark(loop.condition());
                List<Stmt> body = sweep(loop.body());
                yield new Stmt.While(sweep(loop.header()), loop.condition(), body);
            }
        };
    }

    private void mark(Expr expr) {
        if (expr instanceof Var variable) {
            live.add(variable);
            return;
        }
        if (expr instanceof Expr.Load load) {
            liveArrays.add(load.array());
        }
        for (Expr operand : Walk.operands(expr)) {
            mark(operand);
        }
    }
}
