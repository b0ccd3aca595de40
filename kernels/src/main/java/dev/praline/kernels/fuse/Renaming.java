package dev.praline.kernels.fuse;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Copies the code of several kernels so that no two of them share a variable or an array by accident. */
final class Renaming {
    private final Map<Var, Var> variables = new HashMap<>();
    private final Map<ArrayVar, ArrayVar> arrays = new HashMap<>();
    private int nextVariable;
    private int nextArray;

    Renaming(int firstFreeArray) {
        nextArray = firstFreeArray;
    }

    /** From now on, a name that was seen before means something else. */
    void startKernel() {
        variables.clear();
        arrays.clear();
    }

    void replace(Var old, Var replacement) {
        variables.put(old, replacement);
    }

    void replace(ArrayVar old, ArrayVar replacement) {
        arrays.put(old, replacement);
    }

    Var variable(Var old) {
        return variables.computeIfAbsent(old, key -> new Var(nextVariable++, key.type(), key.mutable()));
    }

    private ArrayVar array(ArrayVar old) {
        return arrays.computeIfAbsent(old, key -> new ArrayVar(nextArray++, key.element()));
    }

    Kernel.Axis axis(Kernel.Axis old) {
        return new Kernel.Axis(variable(old.index()), expr(old.lower()), expr(old.upper()));
    }

    /** {@code sites} gives each check its new number. */
    List<Stmt> block(List<Stmt> block, IntUnaryOperator sites) {
        return block.stream().map(statement -> statement(statement, sites)).toList();
    }

    private Stmt statement(Stmt old, IntUnaryOperator sites) {
        Stmt copy =
                switch (Walk.withExpressions(old, this::expr)) {
                    case Stmt.Let let -> new Stmt.Let(variable(let.variable()), let.value());
                    case Stmt.Assign assign -> new Stmt.Assign(variable(assign.variable()), assign.value());
                    case Stmt.Accumulate step ->
                        new Stmt.Accumulate(variable(step.variable()), step.op(), step.value());
                    case Stmt.Allocate allocate -> new Stmt.Allocate(array(allocate.array()), allocate.length());
                    case Stmt.Store store -> new Stmt.Store(array(store.array()), store.index(), store.value());
                    case Stmt.For loop ->
                        new Stmt.For(
                                variable(loop.index()), loop.lower(), loop.upper(), loop.independent(), loop.body());
                    case Stmt.Check check ->
                        new Stmt.Check(check.condition(), sites.applyAsInt(check.site()), check.details());
                    case Stmt.If branch -> branch;
                    case Stmt.While loop -> loop;
                };
        return Walk.withBlocks(copy, inner -> block(inner, sites));
    }

    private Expr expr(Expr old) {
        return switch (old) {
            case Var variable -> variable(variable);
            case Expr.Load load -> new Expr.Load(array(load.array()), expr(load.index()));
            default -> Walk.withOperands(old, this::expr);
        };
    }
}
