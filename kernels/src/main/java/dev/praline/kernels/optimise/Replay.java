package dev.praline.kernels.optimise;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Builds a kernel without axes anew, so that the builder simplifies it, shares equal values and moves invariant ones
 * out of loops. A mutable variable survives only across the branch or loop that changes it. Passes override the parts
 * that they rewrite.
 */
class Replay {
    /** What the old kernel's names stand for in the new one. */
    static final class Bindings {
        final Map<Var, Expr> values = new HashMap<>();
        /** The mutable variables that are held in a mutable variable at present. */
        final Map<Var, Var> cells = new HashMap<>();

        final Map<ArrayVar, ArrayVar> arrays = new HashMap<>();

        Bindings copy() {
            Bindings copy = new Bindings();
            copy.values.putAll(values);
            copy.cells.putAll(cells);
            copy.arrays.putAll(arrays);
            return copy;
        }
    }

    final KernelBuilder builder = new KernelBuilder();
    final Aliasing aliasing;
    Bindings bindings = new Bindings();
    /** Set while code is built at a place where its guards have not run. */
    boolean speculating;

    Replay(Aliasing aliasing) {
        this.aliasing = aliasing;
    }

    final Kernel rebuild(Kernel kernel) {
        Set<ArrayVar> stored = Uses.of(kernel.body()).stored();
        for (Var scalar : kernel.scalars()) {
            bindings.values.put(scalar, builder.scalar(scalar.type()));
        }
        for (int position = 0; position < kernel.arrays().size(); position++) {
            ArrayVar array = kernel.arrays().get(position);
            boolean changes = false;
            for (ArrayVar target : stored) {
                changes |= aliasing.areSame(position, kernel.arrays().indexOf(target));
            }
            bindings.arrays.put(array, changes ? builder.output(array.element()) : builder.input(array.element()));
        }
        for (Kernel.Reduction reduction : kernel.reductions()) {
            Var variable = reduction.variable();
            bindings.cells.put(variable, builder.reduction(variable.type(), reduction.op()));
        }
        block(kernel.body());
        return builder.finish();
    }

    final void block(List<Stmt> block) {
        for (Stmt statement : block) {
            statement(statement);
        }
    }

    void statement(Stmt statement) {
        switch (statement) {
            case Stmt.Let let -> bindings.values.put(let.variable(), expr(let.value()));
            case Stmt.Assign assign -> assign(assign.variable(), expr(assign.value()));
            case Stmt.Accumulate step -> {
                Var cell = bindings.cells.get(step.variable());
                if (cell != null) {
                    builder.accumulate(cell, step.op(), expr(step.value()));
                } else {
                    assign(step.variable(), builder.binary(step.op(), expr(step.variable()), expr(step.value())));
                }
            }
            case Stmt.Allocate allocate ->
                bindings.arrays.put(
                        allocate.array(), builder.allocate(allocate.array().element(), expr(allocate.length())));
            case Stmt.Store store ->
                builder.store(bindings.arrays.get(store.array()), expr(store.index()), expr(store.value()));
            case Stmt.Check check -> {
                List<Expr> details = new ArrayList<>();
                for (Expr detail : check.details()) {
                    details.add(expr(detail));
                }
                builder.check(expr(check.condition()), check.site(), details);
            }
            case Stmt.If branch -> branch(branch, expr(branch.condition()));
            case Stmt.For loop -> loop(loop, expr(loop.lower()), expr(loop.upper()));
            case Stmt.While loop -> repeat(loop);
        }
    }

    final void assign(Var variable, Expr value) {
        Var cell = bindings.cells.get(variable);
        if (cell != null) {
            builder.assign(cell, value);
        } else {
            bindings.values.put(variable, value);
        }
    }

    void branch(Stmt.If branch, Expr condition) {
        if (builder.proves(condition)) {
            block(branch.then());
        } else if (builder.refutes(condition)) {
            block(branch.otherwise());
        } else {
            List<Var> held = hold(branch);
            Scope then = fill(builder.arm(condition, true), branch.then());
            Scope otherwise = fill(builder.arm(condition, false), branch.otherwise());
            builder.emitIf(condition, then, otherwise);
            release(held);
        }
    }

    void loop(Stmt.For loop, Expr lower, Expr upper) {
        plainLoop(loop, lower, upper, loop.independent());
    }

    /** Returns the new index. */
    final Var plainLoop(Stmt.For loop, Expr lower, Expr upper, boolean independent) {
        List<Var> held = hold(loop);
        KernelBuilder.Loop built = builder.loop(lower, upper);
        bindings.values.put(loop.index(), built.index());
        fill(built.body(), loop.body());
        builder.emitFor(built, independent);
        release(held);
        return built.index();
    }

    private void repeat(Stmt.While loop) {
        List<Var> held = hold(loop);
        Scope header = builder.whileHeader();
        Scope outer = builder.enter(header);
        block(loop.header());
        Expr condition = expr(loop.condition());
        Scope body = fill(builder.arm(condition, true), loop.body());
        builder.enter(outer);
        builder.emitWhile(header, condition, body);
        release(held);
    }

    private Scope fill(Scope scope, List<Stmt> block) {
        Scope outer = builder.enter(scope);
        block(block);
        builder.enter(outer);
        return scope;
    }

    /** Gives a cell to each variable that a statement changes and that has none, and returns those variables. */
    final List<Var> hold(Stmt statement) {
        List<Var> held = new ArrayList<>();
        for (Var variable : Uses.of(List.of(statement)).changed()) {
            if (!bindings.cells.containsKey(variable)) {
                bindings.cells.put(variable, builder.declare(bindings.values.get(variable)));
                held.add(variable);
            }
        }
        return held;
    }

    final void release(List<Var> held) {
        for (Var variable : held) {
            bindings.values.put(variable, builder.read(bindings.cells.remove(variable)));
        }
    }

    final Expr expr(Expr expr) {
        return switch (expr) {
            case Const constant -> constant;
            case Var variable -> {
                Var cell = bindings.cells.get(variable);
                yield cell != null ? builder.read(cell) : bindings.values.get(variable);
            }
            case Expr.Unary unary -> builder.unary(unary.op(), expr(unary.operand()));
            case Expr.Binary binary -> {
                Expr left = expr(binary.left());
                Expr right = expr(binary.right());
                boolean unguarded = speculating && Operations.divides(binary.op(), binary.type());
                yield builder.binary(binary.op(), left, unguarded ? notZero(right) : right);
            }
            case Expr.Compare compare -> builder.compare(compare.op(), expr(compare.left()), expr(compare.right()));
            case Expr.Select select ->
                builder.select(expr(select.condition()), expr(select.ifTrue()), expr(select.ifFalse()));
            case Expr.Convert convert -> builder.convert(convert.type(), expr(convert.operand()), convert.unsigned());
            case Expr.Load load -> builder.load(bindings.arrays.get(load.array()), expr(load.index()));
        };
    }

    /** The divisor, or one in place of zero. */
    final Expr notZero(Expr divisor) {
        Expr zero = builder.compare(Comparison.EQ, divisor, new Const(divisor.type(), 0));
        return builder.select(zero, new Const(divisor.type(), 1), divisor);
    }
}
