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
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The array indices of an innermost vector loop that advance by one with each iteration. Each is written as its first
 * value plus the number of iterations so far. If C2 can see that this sum never overflows, the copies of a loop that it
 * unrolls share one address; otherwise each copy widens an index of its own, and they run out of registers.
 */
final class Cursors {
    /** The most that a first value or a number of iterations may be. Beyond it, the scalar twin does the work. */
    private static final int LARGEST = (1 << 30) - 1;

    private static final Set<BinaryOp> LINEAR = Set.of(BinaryOp.ADD, BinaryOp.SUB, BinaryOp.MUL);

    private final LaneEmitter emitter;
    private final CodeBuilder code;
    private final Var loopIndex;
    private final List<Stmt> linear = new ArrayList<>();
    private final Set<Var> cursors = new LinkedHashSet<>();
    private final Map<Var, Integer> firstValueSlots = new HashMap<>();
    private int counter;

    Cursors(LaneEmitter emitter, CodeBuilder code, LaneLoop loop) {
        this.emitter = emitter;
        this.code = code;
        loopIndex = loop.index();
        Set<Var> known = new HashSet<>(LaneEmitter.scalarInputs(loop));
        known.removeAll(Uses.of(loop.body()).changed());
        for (Stmt statement : Walk.containsLoop(loop.body()) ? List.<Stmt>of() : loop.body()) {
            if (statement instanceof Stmt.Let let && !let.variable().mutable() && isLinear(let.value(), known)) {
                known.add(let.variable());
                linear.add(let);
            } else if (indexOf(statement) instanceof Var index
                    && known.contains(index)
                    && loop.shapes().isContiguous(index)) {
                cursors.add(index);
            }
        }
    }

    /** Gives every cursor its value in the first iteration, and has no other effect. */
    List<Stmt> preamble() {
        return cursors.isEmpty() ? List.of() : linear;
    }

    /**
     * Follows the preamble, and returns the slot that the loop counts in. If there are cursors, it counts from zero, and
     * the limit is changed to match.
     */
    int start(int limit) {
        int index = emitter.slot(loopIndex);
        if (cursors.isEmpty()) {
            return index;
        }
        code.iload(limit).iload(index).isub().dup();
        code.loadConstant(LARGEST).iand().istore(limit);
        code.iload(index);
        keepFirst(loopIndex);
        for (Var cursor : cursors) {
            code.iload(emitter.slot(cursor)).dup().loadConstant(LARGEST).iand();
            keepFirst(cursor);
            code.ior();
        }
        Label inRange = code.newLabel();
        code.loadConstant(~LARGEST).iand().ifeq(inRange);
        code.iload(index).ireturn().labelBinding(inRange);
        counter = emitter.newSlot(TypeKind.INT);
        code.iconst_0().istore(counter);
        return counter;
    }

    private void keepFirst(Var variable) {
        firstValueSlots.put(variable, emitter.newSlot(TypeKind.INT));
        code.istore(firstValueSlots.get(variable));
    }

    boolean advances(Var variable) {
        return firstValueSlots.containsKey(variable);
    }

    /** Gives a variable its value in the present iteration, if it is one that the counter leads. */
    void advance(Var variable) {
        if (advances(variable)) {
            code.iload(firstValueSlots.get(variable)).iload(counter).iadd().istore(emitter.slot(variable));
        }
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
