package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables that a loop folds into. */
public final class Folds {
    private Folds() {}

    /** Each outer variable that the loop changes, with its operation; null if one is changed or used otherwise. */
    static Map<Var, BinaryOp> of(Stmt.For loop) {
        Uses uses = Uses.of(loop.body());
        if (!uses.assigned().isEmpty() || !Collections.disjoint(uses.accumulated(), uses.read())) {
            return null;
        }
        Map<Var, BinaryOp> folds = new LinkedHashMap<>();
        for (Stmt statement : Walk.statements(loop.body())) {
            if (statement instanceof Stmt.Accumulate step && uses.accumulated().contains(step.variable())) {
                BinaryOp earlier = folds.put(step.variable(), step.op());
                if (earlier != null && earlier != step.op()) {
                    return null;
                }
            }
        }
        return folds;
    }

    static boolean dependsOnOrder(BinaryOp op, ScalarType type) {
        return type.isFloat() && (op == BinaryOp.ADD || op == BinaryOp.MUL);
    }

    /** Whether regrouping can change what a block computes. */
    public static boolean dependOnOrder(List<Stmt> block) {
        for (Stmt statement : Walk.statements(block)) {
            if (statement instanceof Stmt.Accumulate step
                    && dependsOnOrder(step.op(), step.variable().type())) {
                return true;
            }
        }
        return false;
    }
}
