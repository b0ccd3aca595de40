package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The values in a loop that are piecewise linear in its index. Comparisons of indices, wrap-arounds and clamps are:
 * each stays constant, or grows by a constant slope, for a stretch whose length can be computed where it starts.
 */
final class Pieces {
    /** A constant period below this would leave stretches too short to pay for themselves. */
    private static final int SHORTEST_PERIOD = 32;

    private static final int STEEPEST_PERIODIC = 4;
    private static final int STEEPEST = 1 << 16;

    private final Map<Var, Integer> slopes = new HashMap<>();
    private final Set<Var> declared = new HashSet<>();
    private final Set<Expr> addresses = new HashSet<>();
    private final List<Stmt> head = new ArrayList<>();
    private final Set<Stmt> inHead = Collections.newSetFromMap(new IdentityHashMap<>());
    private final boolean piecewise;
    private boolean bendsAddress;

    private Pieces(Stmt.For loop, boolean piecewise) {
        this.piecewise = piecewise;
        slopes.put(loop.index(), 1);
        for (Stmt statement : Walk.statements(loop.body()).reversed()) {
            if (statement instanceof Stmt.For inner) {
                declared.add(inner.index());
            } else if (statement instanceof Stmt.Store store) {
                addresses.add(store.index());
            } else if (statement instanceof Stmt.Let let) {
                declared.add(let.variable());
                if (let.value() instanceof Expr.Load || addresses.contains(let.variable())) {
                    addresses.addAll(Walk.operands(let.value()));
                }
            }
        }
    }

    /** Only the values that are linear over the whole loop. */
    static Pieces linear(Stmt.For loop) {
        Pieces pieces = new Pieces(loop, false);
        for (Stmt statement : Walk.statements(loop.body())) {
            if (statement instanceof Stmt.Let let) {
                pieces.classify(let);
            }
        }
        return pieces;
    }

    static Pieces of(Stmt.For loop, Aliasing aliasing) {
        Pieces pieces = new Pieces(loop, true);
        Set<ArrayVar> stored = Uses.of(loop.body()).stored();
        Set<ArrayVar> outside = Uses.of(loop.body()).loaded();
        // Until a check has to stay in the loop, the checks and loads after it can move to the head as well.
        boolean leading = true;
        for (Stmt top : loop.body()) {
            if (leading && top instanceof Stmt.Check check && pieces.knowsAll(Walk.expressions(check))) {
                pieces.moveToHead(check);
            } else if (leading
                    && top instanceof Stmt.Let let
                    && let.value() instanceof Expr.Load load
                    && pieces.isConstant(load.index())
                    && outside.contains(load.array())
                    && !aliasing.mayBeAmong(load.array(), stored)) {
                pieces.slopes.put(let.variable(), 0);
                pieces.moveToHead(let);
            } else {
                for (Stmt statement : Walk.statements(List.of(top))) {
                    leading &= !(statement instanceof Stmt.Check || statement instanceof Stmt.While);
                    if (statement instanceof Stmt.Let let) {
                        pieces.classify(let);
                    }
                }
            }
        }
        return pieces;
    }

    /** How much an atom grows from one iteration of a stretch to the next; null if that is not constant. */
    Integer slope(Expr atom) {
        if (atom instanceof Var variable) {
            Integer slope = slopes.get(variable);
            return slope != null || variable.mutable() || declared.contains(variable) ? slope : Integer.valueOf(0);
        }
        return atom instanceof Const ? 0 : null;
    }

    /** The statements that need to run only at the start of each stretch, in order. */
    List<Stmt> head() {
        return head;
    }

    boolean isInHead(Stmt statement) {
        return inHead.contains(statement);
    }

    /** Whether some index of an array is linear only piecewise. */
    boolean bendsAddress() {
        return bendsAddress;
    }

    private void moveToHead(Stmt statement) {
        head.add(statement);
        inHead.add(statement);
    }

    private boolean isConstant(Expr atom) {
        return Integer.valueOf(0).equals(slope(atom));
    }

    private boolean knowsAll(List<Expr> atoms) {
        for (Expr atom : atoms) {
            if (slope(atom) == null) {
                return false;
            }
        }
        return true;
    }

    private void classify(Stmt.Let let) {
        Expr value = let.value();
        List<Expr> operands = Walk.operands(value);
        if (let.variable().mutable() || operands.isEmpty() || value instanceof Expr.Load || !knowsAll(operands)) {
            return;
        }
        boolean constant = true;
        for (Expr operand : operands) {
            constant &= isConstant(operand);
        }
        Long slope = constant ? Long.valueOf(0) : linearSlope(value);
        if (slope == null && piecewise && value instanceof Expr.Compare) {
            slope = 0L;
        } else if (slope == null && piecewise && addresses.contains(let.variable())) {
            slope = bentSlope(value);
            bendsAddress |= slope != null;
        }
        if (slope != null && Math.abs(slope) <= STEEPEST) {
            slopes.put(let.variable(), slope.intValue());
            moveToHead(let);
        }
    }

    private Long linearSlope(Expr value) {
        if (value instanceof Expr.Select select && slope(select.ifTrue()).equals(slope(select.ifFalse()))) {
            return (long) slope(select.ifTrue());
        }
        return value instanceof Expr.Binary binary
                ? slopeOf(binary, slope(binary.left()), slope(binary.right()))
                : null;
    }

    /** The slope of an {@code I32} operation on operands with the given slopes; null if it is not linear. */
    static Long slopeOf(Expr.Binary binary, long left, long right) {
        return switch (binary.op()) {
            case ADD -> left + right;
            case SUB -> left - right;
            case MUL -> binary.right() instanceof Const factor ? left * factor.bits() : null;
            case SHIFT_LEFT -> binary.right() instanceof Const count ? left << (count.bits() & 31) : null;
            default -> null;
        };
    }

    private Long bentSlope(Expr value) {
        if (value instanceof Expr.Select select) {
            return movingSlope(select.ifTrue(), select.ifFalse());
        }
        if (!(value instanceof Expr.Binary binary)) {
            return null;
        }
        long left = slope(binary.left());
        boolean periodic = Math.abs(left) <= STEEPEST_PERIODIC && isConstant(binary.right());
        long shortest = SHORTEST_PERIOD * Math.abs(left);
        long known = binary.right() instanceof Const constant ? constant.bits() : Integer.MAX_VALUE - 1;
        return switch (binary.op()) {
            case MIN, MAX -> movingSlope(binary.left(), binary.right());
            case REM, FLOOR_MOD -> periodic && known >= shortest ? left : null;
            case DIV -> periodic && known >= shortest ? 0L : null;
            case AND -> periodic && known + 1 >= shortest && Long.bitCount(known + 1) == 1 ? left : null;
            default -> null;
        };
    }

    /** The slope of a choice between a moving value and a constant one, which is taken to be the rare case. */
    private Long movingSlope(Expr first, Expr second) {
        return isConstant(first) || isConstant(second) ? Long.valueOf((long) slope(first) + slope(second)) : null;
    }
}
