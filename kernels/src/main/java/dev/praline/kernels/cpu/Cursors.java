package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.optimise.LaneLoop;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The array indices of an innermost vector loop that advance by one with each iteration. Each is written as its first
 * value plus the number of iterations so far. If C2 can see that this sum never overflows, the copies of a loop that it
 * unrolls share one address; otherwise each copy widens an index of its own, and they run out of registers.
 *
 * @param preamble gives every cursor its value in the first iteration, and has no other effect
 */
record Cursors(List<Stmt> preamble, Set<Var> variables) {
    /** The most that a first value or a number of iterations may be. Beyond it, the scalar twin does the work. */
    static final int LARGEST = (1 << 30) - 1;

    private static final Set<BinaryOp> LINEAR = Set.of(BinaryOp.ADD, BinaryOp.SUB, BinaryOp.MUL);

    static Cursors of(LaneLoop loop) {
        List<Stmt> preamble = new ArrayList<>();
        Set<Var> variables = new LinkedHashSet<>();
        Set<Var> known = new HashSet<>(LaneEmitter.scalarInputs(loop));
        known.removeAll(Uses.of(loop.body()).changed());
        for (Stmt statement : Walk.containsLoop(loop.body()) ? List.<Stmt>of() : loop.body()) {
            if (statement instanceof Stmt.Let let && !let.variable().mutable() && isLinear(let.value(), known)) {
                known.add(let.variable());
                preamble.add(let);
            } else if (indexOf(statement) instanceof Var index
                    && known.contains(index)
                    && loop.shapes().isContiguous(index)) {
                variables.add(index);
            }
        }
        return new Cursors(variables.isEmpty() ? List.of() : preamble, variables);
    }

    private static boolean isLinear(Expr value, Set<Var> known) {
        return value.type() == ScalarType.I32
                && switch (value) {
                    case Const _ -> true;
                    case Var variable -> known.contains(variable);
                    case Expr.Binary binary ->
                        LINEAR.contains(binary.op())
                                && isLinear(binary.left(), known)
                                && isLinear(binary.right(), known);
                    default -> false;
                };
    }

    /** The index of a load or a store, or null. */
    private static Expr indexOf(Stmt statement) {
        if (statement instanceof Stmt.Let let && let.value() instanceof Expr.Load load) {
            return load.index();
        }
        return statement instanceof Stmt.Store store ? store.index() : null;
    }
}
