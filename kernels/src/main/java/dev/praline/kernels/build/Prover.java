package dev.praline.kernels.build;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Proves comparisons of {@code I32} values by eliminating variables, latest first, with their known bounds. It reasons
 * over the unbounded integers, and so uses a value's linear form only after showing that the form does not wrap.
 */
final class Prover {
    private static final int STEPS_PER_QUESTION = 200;
    private static final Const ZERO = Const.of(0);

    private final Values values;
    /** For each variable whose form does not wrap, the last scope in which that was shown. */
    private final Map<Var, Scope> unwrapped = new HashMap<>();

    private Scope scope;
    private int steps;

    Prover(Values values) {
        this.values = values;
    }

    /** Records that a condition has the given value from here to the end of a scope. */
    void assume(Scope where, Expr condition, boolean value) {
        if (!(condition instanceof Var variable)) {
            return;
        }
        where.truths.put(variable, value);
        Expr definition = values.definition(variable);
        if (definition instanceof Expr.Unary not && not.op() == UnaryOp.NOT) {
            assume(where, not.operand(), !value);
        } else if (definition instanceof Expr.Binary both && both.op() == (value ? BinaryOp.AND : BinaryOp.OR)) {
            assume(where, both.left(), value);
            assume(where, both.right(), value);
        } else if (definition instanceof Expr.Compare compare && compare.left().type() == ScalarType.I32) {
            if (value) {
                assume(where, compare.op(), compare.left(), compare.right());
            } else {
                assume(where, opposite(compare.op()), compare.right(), compare.left());
            }
        }
    }

    void assume(Scope where, Comparison op, Expr left, Expr right) {
        begin(where);
        switch (op) {
            case LT -> record(left, right, 1);
            case LE -> record(left, right, 0);
            case EQ -> {
                record(left, right, 0);
                record(right, left, 0);
            }
            case NE -> {
                if (below(left, right, 0)) {
                    record(left, right, 1);
                } else if (below(right, left, 0)) {
                    record(right, left, 1);
                }
            }
            case UNSIGNED_LT, UNSIGNED_LE -> {
                if (below(ZERO, right, 0)) {
                    record(ZERO, left, 0);
                    record(left, right, op == Comparison.UNSIGNED_LT ? 1 : 0);
                }
            }
        }
    }

    /** The comparison that holds of the swapped integer operands exactly when {@code op} does not hold. */
    static Comparison opposite(Comparison op) {
        return switch (op) {
            case EQ -> Comparison.NE;
            case NE -> Comparison.EQ;
            case LT -> Comparison.LE;
            case LE -> Comparison.LT;
            case UNSIGNED_LT -> Comparison.UNSIGNED_LE;
            case UNSIGNED_LE -> Comparison.UNSIGNED_LT;
        };
    }

    private void record(Expr low, Expr high, int gap) {
        Linear fact = exact(high).minus(exact(low)).plus(-gap);
        if (fact.size() > 0) {
            Var last = fact.variable(fact.size() - 1);
            scope.facts.putIfAbsent(last, new ArrayList<>());
            scope.facts.get(last).add(fact);
        }
    }

    /** Whether a bool atom is known to have the given value. */
    boolean proves(Scope where, Expr condition, boolean value) {
        if (condition instanceof Const constant) {
            return (constant.bits() != 0) == value;
        }
        for (Scope outer = where; outer != null; outer = outer.parent) {
            Boolean known = outer.truths.get((Var) condition);
            if (known != null) {
                return known == value;
            }
        }
        Expr definition = values.definition(condition);
        if (definition instanceof Expr.Unary not) {
            return proves(where, not.operand(), !value);
        } else if (definition instanceof Expr.Binary both && both.op() == (value ? BinaryOp.AND : BinaryOp.OR)) {
            return proves(where, both.left(), value) && proves(where, both.right(), value);
        } else if (definition instanceof Expr.Compare compare && compare.left().type() == ScalarType.I32) {
            return value
                    ? proves(where, compare.op(), compare.left(), compare.right())
                    : proves(where, opposite(compare.op()), compare.right(), compare.left());
        }
        return false;
    }

    boolean proves(Scope where, Comparison op, Expr left, Expr right) {
        begin(where);
        return switch (op) {
            case LT -> below(left, right, 1);
            case LE -> below(left, right, 0);
            case EQ -> below(left, right, 0) && below(right, left, 0);
            case NE -> below(left, right, 1) || below(right, left, 1);
            case UNSIGNED_LT -> below(ZERO, left, 0) && below(left, right, 1);
            case UNSIGNED_LE -> below(ZERO, left, 0) && below(left, right, 0);
        };
    }

    private void begin(Scope where) {
        scope = where;
        steps = STEPS_PER_QUESTION;
    }

    private boolean below(Expr low, Expr high, int gap) {
        return nonNegative(exact(high).minus(exact(low)).plus(-gap));
    }

    /** A form that equals the atom as an unbounded integer. */
    private Linear exact(Expr atom) {
        Linear form = values.linear(atom);
        if (!(atom instanceof Var variable) || form.factorOf(variable) != 0) {
            return form;
        }
        Scope shown = unwrapped.get(variable);
        if (shown != null && shown == scope) {
            return form;
        }
        if (nonNegative(form.plus(-(long) Integer.MIN_VALUE))
                && nonNegative(Linear.of(Integer.MAX_VALUE).minus(form))) {
            unwrapped.put(variable, scope);
            return form;
        }
        return Linear.of(variable);
    }

    private boolean nonNegative(Linear goal) {
        if (goal.size() == 0) {
            return goal.constant() >= 0;
        }
        if (--steps < 0) {
            return false;
        }
        Var last = goal.variable(goal.size() - 1);
        boolean needsLower = goal.factor(goal.size() - 1) > 0;
        for (Scope outer = scope; outer != null; outer = outer.parent) {
            List<Linear> facts = outer.facts.get(last);
            for (int i = 0; facts != null && i < facts.size(); i++) {
                Linear fact = facts.get(i);
                if ((fact.factorOf(last) > 0) == needsLower && follows(goal, last, fact)) {
                    return true;
                }
            }
        }
        return followsFromDefinition(goal, last, needsLower)
                || bounded(goal, last, Linear.of(needsLower ? Integer.MIN_VALUE : Integer.MAX_VALUE));
    }

    /** Whether the goal holds, given a fact in which the variable has a factor of the same sign. */
    private boolean follows(Linear goal, Var variable, Linear fact) {
        Linear rest;
        try {
            long scale = Math.absExact(fact.factorOf(variable));
            // The goal is an integer, so it is enough that it exceeds -1.
            rest = goal.combine(scale, fact, -Math.absExact(goal.factorOf(variable)))
                    .plus(scale - 1);
        } catch (ArithmeticException tooLarge) {
            return false;
        }
        return nonNegative(rest);
    }

    /** Whether the goal holds with the variable at a bound on the side that matters. */
    private boolean bounded(Linear goal, Var variable, Linear bound) {
        Linear self = Linear.of(variable);
        return follows(goal, variable, goal.factorOf(variable) > 0 ? self.minus(bound) : bound.minus(self));
    }

    private boolean followsFromDefinition(Linear goal, Var variable, boolean lower) {
        Expr definition = values.definition(variable);
        if (definition instanceof Expr.Select select) {
            return bounded(goal, variable, exact(select.ifTrue())) && bounded(goal, variable, exact(select.ifFalse()));
        } else if (definition instanceof Expr.Convert convert) {
            ScalarType from = convert.operand().type();
            if (from == ScalarType.BOOL || (convert.unsigned() && from.bytes() < Integer.BYTES)) {
                long greatest = from == ScalarType.BOOL ? 1 : Operations.zeroExtend(from, -1);
                return bounded(goal, variable, Linear.of(lower ? 0 : greatest));
            }
        } else if (definition instanceof Expr.Binary binary) {
            return followsFromOperation(goal, variable, lower, binary);
        }
        return false;
    }

    private boolean followsFromOperation(Linear goal, Var variable, boolean lower, Expr.Binary binary) {
        Expr left = binary.left();
        Expr right = binary.right();
        return switch (binary.op()) {
            case MIN, MAX ->
                lower == (binary.op() == BinaryOp.MAX)
                        ? bounded(goal, variable, exact(left)) || bounded(goal, variable, exact(right))
                        : bounded(goal, variable, exact(left)) && bounded(goal, variable, exact(right));
            // A divisor is never zero, so one that is not negative is positive.
            case FLOOR_MOD, UNSIGNED_REM ->
                below(ZERO, right, 0)
                        && bounded(
                                goal,
                                variable,
                                lower ? Linear.of(0) : exact(right).plus(-1));
            case REM ->
                below(ZERO, right, 0)
                        && (lower
                                ? bounded(
                                        goal,
                                        variable,
                                        below(ZERO, left, 0)
                                                ? Linear.of(0)
                                                : exact(right).times(-1).plus(1))
                                : bounded(goal, variable, exact(right).plus(-1)));
            case AND -> below(ZERO, right, 0) && bounded(goal, variable, lower ? Linear.of(0) : exact(right));
            case DIV ->
                below(ZERO, left, 0)
                        && ((right instanceof Const divisor && divisor.bits() > 0)
                                ? quotient(goal, variable, lower, left, divisor.bits())
                                : below(ZERO, right, 0) && bounded(goal, variable, lower ? Linear.of(0) : exact(left)));
            case SHIFT_RIGHT ->
                right instanceof Const count && quotient(goal, variable, lower, left, 1L << (count.bits() & 31));
            case UNSIGNED_SHIFT_RIGHT ->
                right instanceof Const count
                        && (count.bits() & 31) != 0
                        && bounded(goal, variable, Linear.of(lower ? 0 : (-1 >>> (int) count.bits())));
            default -> false;
        };
    }

    /** The variable is the dividend over the divisor, rounded down. */
    private boolean quotient(Linear goal, Var variable, boolean lower, Expr dividend, long divisor) {
        Linear remainder = exact(dividend).combine(1, Linear.of(variable), -divisor);
        return follows(goal, variable, lower ? Linear.of(divisor - 1).minus(remainder) : remainder);
    }
}
