package dev.praline.il.kernel;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes a kernel of a loop. */
final class Outliner {
    /**
     * @param arguments what the scalar parameters stand for
     * @param changed variables that the kernel leaves in its last arrays, one element each
     */
    record Outlined(Kernel kernel, List<Expr.Var> arguments, List<Expr.Var> changed) {}

    private Outliner() {}

    static Outlined outline(Stmt loop) {
        Uses uses = Uses.of(List.of(loop));
        return loop instanceof Stmt.For counted
                        && counted.independent()
                        && uses.assigned().isEmpty()
                ? parallel(counted, uses)
                : sequential(loop, uses);
    }

    /** Independent loops that are perfectly nested, but for declarations, become the axes. */
    private static Outlined parallel(Stmt.For outermost, Uses uses) {
        List<Kernel.Axis> space = new ArrayList<>();
        List<Stmt> body = new ArrayList<>(List.of(outermost));
        while (!body.isEmpty() && body.getLast() instanceof Stmt.For loop && isAxis(loop, body, uses)) {
            space.add(new Kernel.Axis(loop.index(), loop.lower(), loop.upper()));
            body.removeLast();
            body.addAll(loop.body());
        }
        Map<Expr.Var, Kernel.Reduction> reductions = new LinkedHashMap<>();
        for (Stmt statement : Walk.statements(body)) {
            if (statement instanceof Stmt.Accumulate step && uses.accumulated().contains(step.variable())) {
                reductions.put(step.variable(), new Kernel.Reduction(step.variable(), step.op()));
            }
        }
        List<Expr.Var> scalars = List.copyOf(uses.read());
        return new Outlined(
                new Kernel(scalars, List.copyOf(uses.arrays()), space, List.copyOf(reductions.values()), body),
                scalars,
                List.of());
    }

    private static boolean isAxis(Stmt.For loop, List<Stmt> block, Uses uses) {
        for (Stmt before : block.subList(0, block.size() - 1)) {
            if (!(before instanceof Stmt.Let let) || let.variable().mutable()) {
                return false;
            }
        }
        return loop.independent() && isParameter(loop.lower(), uses) && isParameter(loop.upper(), uses);
    }

    private static boolean isParameter(Expr atom, Uses uses) {
        return !(atom instanceof Expr.Var variable) || uses.read().contains(variable);
    }

    private static Outlined sequential(Stmt loop, Uses uses) {
        int unusedId = 0;
        for (Stmt statement : Walk.statements(List.of(loop))) {
            unusedId = Math.max(unusedId, 1 + declaredId(statement));
        }
        for (Expr.Var variable : uses.variables()) {
            unusedId = Math.max(unusedId, 1 + variable.id());
        }
        for (ArrayVar array : uses.arrays()) {
            unusedId = Math.max(unusedId, 1 + array.id());
        }
        List<Expr.Var> scalars = new ArrayList<>();
        List<ArrayVar> arrays = new ArrayList<>(uses.arrays());
        List<Stmt> body = new ArrayList<>();
        for (Expr.Var variable : uses.variables()) {
            scalars.add(variable.mutable() ? new Expr.Var(unusedId++, variable.type(), false) : variable);
            if (variable.mutable()) {
                body.add(new Stmt.Let(variable, scalars.getLast()));
            }
        }
        body.add(loop);
        for (Expr.Var variable : uses.changed()) {
            arrays.add(new ArrayVar(unusedId++, variable.type()));
            body.add(new Stmt.Store(arrays.getLast(), Expr.Const.of(0), variable));
        }
        return new Outlined(
                new Kernel(scalars, arrays, List.of(), List.of(), body),
                List.copyOf(uses.variables()),
                List.copyOf(uses.changed()));
    }

    private static int declaredId(Stmt statement) {
        if (statement instanceof Stmt.Let let) {
            return let.variable().id();
        }
        return statement instanceof Stmt.For loop
                ? loop.index().id()
                : statement instanceof Stmt.Allocate allocate ? allocate.array().id() : 0;
    }
}
