package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Var;

/** Hands out variables and arrays whose ids a kernel does not use yet. */
public final class Names {
    private int nextVariable;
    private int nextArray;

    public Names(Kernel kernel) {
        for (Var scalar : kernel.scalars()) {
            reserve(scalar);
        }
        for (ArrayVar array : kernel.arrays()) {
            reserve(array);
        }
        for (Kernel.Axis axis : kernel.space()) {
            reserve(axis.index());
        }
        for (Kernel.Reduction reduction : kernel.reductions()) {
            reserve(reduction.variable());
        }
        for (Stmt statement : Walk.statements(kernel.body())) {
            if (statement instanceof Stmt.Let let) {
                reserve(let.variable());
            } else if (statement instanceof Stmt.For loop) {
                reserve(loop.index());
            } else if (statement instanceof Stmt.Allocate allocate) {
                reserve(allocate.array());
            }
        }
    }

    private void reserve(Var variable) {
        nextVariable = Math.max(nextVariable, variable.id() + 1);
    }

    private void reserve(ArrayVar array) {
        nextArray = Math.max(nextArray, array.id() + 1);
    }

    public Var value(ScalarType type) {
        return new Var(nextVariable++, type, false);
    }

    public Var variable(ScalarType type) {
        return new Var(nextVariable++, type, true);
    }

    public ArrayVar array(ScalarType element) {
        return new ArrayVar(nextArray++, element);
    }
}
