package dev.praline.kernels.host;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An independent loop with what it takes from its surroundings, from which a kernel is made. */
record Outline(Stmt.For loop, List<Var> scalars, List<ArrayVar> arrays, List<Kernel.Reduction> reductions) {
    static Outline of(Stmt.For loop) {
        Uses uses = Uses.of(List.of(loop));
        Map<Var, Kernel.Reduction> reductions = new LinkedHashMap<>();
        for (Stmt statement : uses.accumulated().isEmpty() ? List.<Stmt>of() : Walk.statements(loop.body())) {
            if (statement instanceof Stmt.Accumulate step && uses.accumulated().contains(step.variable())) {
                reductions.put(step.variable(), new Kernel.Reduction(step.variable(), step.op()));
            }
        }
        return new Outline(
                loop, List.copyOf(uses.read()), List.copyOf(uses.arrays()), List.copyOf(reductions.values()));
    }

    /** Independent loops that are perfectly nested, but for declarations, become the axes. */
    Kernel kernel() {
        List<Axis> space = new ArrayList<>();
        List<Stmt> body = new ArrayList<>(List.of(loop));
        while (!body.isEmpty() && body.getLast() instanceof Stmt.For inner && isAxis(inner, body)) {
            space.add(new Axis(inner.index(), inner.lower(), inner.upper()));
            body.removeLast();
            body.addAll(inner.body());
        }
        return new Kernel(scalars, arrays, space, reductions, body);
    }

    private boolean isAxis(Stmt.For inner, List<Stmt> block) {
        for (Stmt before : block.subList(0, block.size() - 1)) {
            if (!(before instanceof Stmt.Let let) || let.variable().mutable()) {
                return false;
            }
        }
        return inner.independent() && hasOuterBounds(inner);
    }

    private boolean hasOuterBounds(Stmt.For inner) {
        return isOuter(inner.lower()) && isOuter(inner.upper());
    }

    private boolean isOuter(Expr expr) {
        boolean isOuter = !(expr instanceof Var variable) || scalars.contains(variable);
        for (Expr operand : Walk.operands(expr)) {
            isOuter &= isOuter(operand);
        }
        return isOuter;
    }

    /** An estimate in the units of {@link Work}, as an {@code F64} that the host can compute before the loop. */
    Expr work() {
        return work(List.of(loop));
    }

    private Expr work(List<Stmt> block) {
        long fixed = 1;
        Expr total = real(0);
        for (Stmt statement : block) {
            if (statement instanceof Stmt.For inner && hasOuterBounds(inner)) {
                Expr trips = real(BinaryOp.SUB, real(inner.upper()), real(inner.lower()));
                total = real(BinaryOp.ADD, total, real(BinaryOp.MUL, trips, work(inner.body())));
            } else if (statement instanceof Stmt.If branch) {
                total = real(BinaryOp.ADD, total, real(BinaryOp.ADD, work(branch.then()), work(branch.otherwise())));
            } else {
                fixed += Work.of(List.of(statement));
            }
        }
        return real(BinaryOp.ADD, total, real((double) fixed));
    }

    private static Expr real(double value) {
        return Const.ofFloat(ScalarType.F64, value);
    }

    private static Expr real(Expr bound) {
        return bound instanceof Const known
                ? real((double) known.bits())
                : new Expr.Convert(ScalarType.F64, bound, false);
    }

    private static Expr real(BinaryOp op, Expr left, Expr right) {
        return left instanceof Const x && right instanceof Const y
                ? new Const(ScalarType.F64, Operations.binary(op, ScalarType.F64, x.bits(), y.bits()))
                : new Expr.Binary(op, left, right);
    }
}
