package dev.praline.kernels.build;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The pure half of a builder: operations from atoms to atoms. An atom is a constant or an immutable
 * variable. A result is placed in the outermost scope where its operands exist, with two exceptions: a division stays
 * where its divisor is known not to be zero, and a costly operation leaves a branch only if it also leaves a loop.
 * No rule changes a floating-point result.
 */
public abstract sealed class Algebra permits KernelBuilder, ArrayBuilder {
    private static final Const ZERO = Const.of(0);
    private static final int MOST_TERMS = 12;

    final Values values = new Values();
    final Prover prover = new Prover(values);
    Scope current = values.root;

    /** The scope of the parameters, which encloses all others. */
    public final Scope root() {
        return values.root;
    }

    public final Scope current() {
        return current;
    }

    /** Makes a scope the current one, and returns the one that was. */
    public final Scope enter(Scope scope) {
        Scope previous = current;
        current = scope;
        return previous;
    }

    /** A detached scope that runs once: a probe to discard, or a block to emit. */
    public final Scope block() {
        return new Scope(current, false);
    }

    /** A detached arm of an {@code If}, in which the condition is known to have the given value. */
    public final Scope arm(Expr condition, boolean value) {
        Scope arm = block();
        prover.assume(arm, condition, value);
        return arm;
    }

    /** How an atom was computed from other atoms; null for a constant, a parameter or an index. */
    public final Expr definition(Expr atom) {
        return values.definition(atom);
    }

    /** The scope that declares a variable; that of the parameters for a constant. */
    public final Scope scopeOf(Expr atom) {
        return values.scope(atom);
    }

    public final boolean isVisible(Expr atom) {
        return values.scope(atom).encloses(current);
    }

    /** The canonical form of an {@code I32} atom, equal to it modulo 2<sup>32</sup>. */
    public final Linear linear(Expr atom) {
        return values.linear(atom);
    }

    /** Whether a bool atom is known to hold here. */
    public final boolean proves(Expr condition) {
        return prover.proves(current, condition, true);
    }

    public final boolean refutes(Expr condition) {
        return prover.proves(current, condition, false);
    }

    public final boolean proves(Comparison op, Expr left, Expr right) {
        if (left instanceof Const x && right instanceof Const y) {
            return Operations.compare(op, x.type(), x.bits(), y.bits());
        }
        return left.type() == ScalarType.I32 && prover.proves(current, op, left, right);
    }

    /** Promises that a condition holds from here to the end of the scope. Nothing is emitted. */
    public final void assume(Expr condition) {
        prover.assume(current, condition, true);
    }

    public final Expr add(Expr left, Expr right) {
        return binary(BinaryOp.ADD, left, right);
    }

    public final Expr subtract(Expr left, Expr right) {
        return binary(BinaryOp.SUB, left, right);
    }

    public final Expr multiply(Expr left, Expr right) {
        return binary(BinaryOp.MUL, left, right);
    }

    public final Expr and(Expr left, Expr right) {
        return binary(BinaryOp.AND, left, right);
    }

    public final Expr or(Expr left, Expr right) {
        return binary(BinaryOp.OR, left, right);
    }

    public final Expr not(Expr operand) {
        return unary(UnaryOp.NOT, operand);
    }

    /** {@code lower <= index && index < upper}. */
    public final Expr within(Expr index, Expr lower, Expr upper) {
        return and(compare(Comparison.LE, lower, index), compare(Comparison.LT, index, upper));
    }

    /** Whether two lists of atoms have the same length and elements. */
    public final Expr equal(List<Expr> left, List<Expr> right) {
        Expr all = Const.of(left.size() == right.size());
        for (int i = 0; i < left.size() && left.size() == right.size(); i++) {
            all = and(all, compare(Comparison.EQ, left.get(i), right.get(i)));
        }
        return all;
    }

    /** The row-major position of an index in the first axes of a shape. */
    public final Expr offset(List<Expr> index, List<Expr> shape) {
        Expr offset = ZERO;
        for (int axis = 0; axis < index.size(); axis++) {
            offset = add(multiply(offset, shape.get(axis)), index.get(axis));
        }
        return offset;
    }

    /** The number of ints from one bound up to another, which must not be so far apart that it wraps. */
    public final Expr count(Expr lower, Expr upper) {
        return binary(BinaryOp.MAX, subtract(upper, lower), ZERO);
    }

    /** An operation other than a load, on other operands. */
    public final Expr like(Expr operation, UnaryOperator<Expr> operand) {
        return switch (operation) {
            case Expr.Unary unary -> unary(unary.op(), operand.apply(unary.operand()));
            case Expr.Binary binary -> binary(binary.op(), operand.apply(binary.left()), operand.apply(binary.right()));
            case Expr.Compare compare ->
                compare(compare.op(), operand.apply(compare.left()), operand.apply(compare.right()));
            case Expr.Select select ->
                select(
                        operand.apply(select.condition()),
                        operand.apply(select.ifTrue()),
                        operand.apply(select.ifFalse()));
            case Expr.Convert convert -> convert(convert.type(), operand.apply(convert.operand()), convert.unsigned());
            case Const _, Var _, Expr.Load _ -> throw new IllegalArgumentException("not an operation: " + operation);
        };
    }

    public final Expr unary(UnaryOp op, Expr operand) {
        ScalarType type = operand.type();
        if (operand instanceof Const constant) {
            return new Const(type, Operations.unary(op, type, constant.bits()));
        }
        Expr definition = definition(operand);
        if (op == UnaryOp.NEG && type == ScalarType.I32) {
            return subtract(ZERO, operand);
        } else if (op == UnaryOp.ABS && proves(Comparison.LE, new Const(type, 0), operand)) {
            return operand;
        } else if ((op == UnaryOp.NEG || op == UnaryOp.NOT)
                && definition instanceof Expr.Unary inner
                && inner.op() == op) {
            return inner.operand();
        }
        return place(new Expr.Unary(op, operand));
    }

    public final Expr binary(BinaryOp op, Expr left, Expr right) {
        ScalarType type = sameType(left, right);
        if (left instanceof Const x && right instanceof Const y && !(Operations.divides(op, type) && y.bits() == 0)) {
            return new Const(type, Operations.binary(op, type, x.bits(), y.bits()));
        }
        if (Operations.commutes(op) && rank(left) > rank(right)) {
            return binary(op, right, left);
        }
        Expr simpler = type.isFloat() ? floatRule(op, left, right) : integerRule(op, left, right);
        if (simpler == null && type == ScalarType.I32) {
            simpler = indexRule(op, left, right);
        }
        return simpler != null ? simpler : place(new Expr.Binary(op, left, right));
    }

    private static int rank(Expr atom) {
        return atom instanceof Var variable ? variable.id() : Integer.MAX_VALUE;
    }

    private Expr floatRule(BinaryOp op, Expr left, Expr right) {
        if (!(right instanceof Const constant)) {
            return null;
        }
        double value = Operations.toDouble(constant.bits());
        if ((op == BinaryOp.MUL && value == 1) || (op == BinaryOp.ADD && constant.bits() == Long.MIN_VALUE)) {
            return left;
        }
        // Adding zero changes nothing but a negative zero, which no square is.
        if (op == BinaryOp.ADD && value == 0 && isSquare(left)) {
            return left;
        }
        int exponent = Math.getExponent(value);
        if (op == BinaryOp.DIV
                && Math.abs(exponent) < Float.MAX_EXPONENT
                && Math.abs(value) == Math.scalb(1.0, exponent)) {
            return multiply(left, Const.ofFloat(left.type(), 1 / value));
        }
        return null;
    }

    private boolean isSquare(Expr atom) {
        return definition(atom) instanceof Expr.Binary product
                && product.op() == BinaryOp.MUL
                && product.left().equals(product.right());
    }

    private Expr integerRule(BinaryOp op, Expr left, Expr right) {
        if (left.equals(right)) {
            return switch (op) {
                case AND, OR, MIN, MAX, UNSIGNED_MIN, UNSIGNED_MAX -> left;
                case XOR, SUB -> new Const(left.type(), 0);
                default -> null;
            };
        }
        if (!(right instanceof Const constant)) {
            return null;
        }
        boolean zero = constant.bits() == 0;
        boolean one = constant.bits() == 1;
        boolean ones = constant.bits() == Operations.narrow(left.type(), -1);
        return switch (op) {
            case ADD, SUB, XOR, SHIFT_LEFT, SHIFT_RIGHT, UNSIGNED_SHIFT_RIGHT -> zero ? left : null;
            case MUL -> zero ? right : one ? left : null;
            case AND -> zero ? right : ones ? left : null;
            case OR -> zero ? left : ones ? right : null;
            case DIV, UNSIGNED_DIV -> one ? left : null;
            case REM, FLOOR_MOD, UNSIGNED_REM -> one ? new Const(left.type(), 0) : null;
            default -> null;
        };
    }

    private Expr indexRule(BinaryOp op, Expr left, Expr right) {
        long constant = right instanceof Const known ? known.bits() : 0;
        boolean powerOfTwo = constant > 0 && Long.bitCount(constant) == 1;
        switch (op) {
            case ADD, SUB -> {
                Linear sum = linear(left).combine(1, linear(right), op == BinaryOp.ADD ? 1 : -1);
                return sum.size() <= MOST_TERMS ? materialise(sum) : null;
            }
            case MUL -> {
                // Spreading a factor over a long sum would multiply the work as well.
                boolean spreads = right instanceof Const && linear(left).size() <= 3;
                return spreads ? materialise(linear(left).times(constant)) : null;
            }
            case MIN, MAX -> {
                if (proves(Comparison.LE, left, right)) {
                    return op == BinaryOp.MIN ? left : right;
                }
                return proves(Comparison.LE, right, left) ? op == BinaryOp.MIN ? right : left : null;
            }
            case DIV, REM, FLOOR_MOD -> {
                boolean natural = proves(Comparison.LE, ZERO, left);
                if (natural && proves(Comparison.LT, left, right)) {
                    return op == BinaryOp.DIV ? ZERO : left;
                } else if (powerOfTwo && (natural || op == BinaryOp.FLOOR_MOD)) {
                    return op == BinaryOp.DIV
                            ? binary(BinaryOp.SHIFT_RIGHT, left, Const.of(Long.numberOfTrailingZeros(constant)))
                            : and(left, Const.of((int) constant - 1));
                }
                return null;
            }
            default -> {
                return null;
            }
        }
    }

    /** The atom for a linear form. Terms are added outermost first, so that partial sums move out of loops. */
    public final Expr materialise(Linear form) {
        Linear wrapped = form.wrapped();
        Expr sum = ZERO;
        boolean[] added = new boolean[wrapped.size()];
        for (int count = 0; count < added.length; count++) {
            int next = -1;
            for (int term = 0; term < added.length; term++) {
                if (!added[term] && (next < 0 || depth(wrapped, term) < depth(wrapped, next))) {
                    next = term;
                }
            }
            added[next] = true;
            // Terms that have one factor and one home share the multiplication.
            Expr group = wrapped.variable(next);
            for (int term = next + 1; term < added.length && Math.abs(wrapped.factor(next)) > 1; term++) {
                if (wrapped.factor(term) == wrapped.factor(next) && depth(wrapped, term) == depth(wrapped, next)) {
                    added[term] = true;
                    count++;
                    group = addTerm(group, wrapped.variable(term), 1);
                }
            }
            sum = addTerm(sum, group, (int) wrapped.factor(next));
        }
        if (wrapped.constant() == 0) {
            return sum;
        }
        Const constant = Const.of((int) wrapped.constant());
        return sum == ZERO ? constant : placeLinear(BinaryOp.ADD, sum, constant, wrapped);
    }

    private int depth(Linear form, int term) {
        return values.scope(form.variable(term)).depth;
    }

    private Expr addTerm(Expr sum, Expr variable, int factor) {
        Linear term = linear(variable).times(factor).wrapped();
        Linear total = linear(sum).combine(1, term, 1);
        if (factor == -1) {
            return placeLinear(BinaryOp.SUB, sum, variable, total);
        }
        Expr product = factor == 1 ? variable : placeLinear(BinaryOp.MUL, variable, Const.of(factor), term);
        return sum == ZERO ? product : placeLinear(BinaryOp.ADD, sum, product, total);
    }

    private Var placeLinear(BinaryOp op, Expr left, Expr right, Linear form) {
        Var variable = place(new Expr.Binary(op, left, right));
        values.setLinear(variable, form);
        return variable;
    }

    public final Expr compare(Comparison op, Expr left, Expr right) {
        ScalarType type = sameType(left, right);
        if (left instanceof Const x && right instanceof Const y) {
            return Const.of(Operations.compare(op, type, x.bits(), y.bits()));
        } else if (left.equals(right) && !type.isFloat()) {
            return Const.of(Operations.compare(op, type, 0, 0));
        } else if ((op == Comparison.EQ || op == Comparison.NE) && rank(left) > rank(right)) {
            return compare(op, right, left);
        } else if (type == ScalarType.BOOL) {
            Expr differ = right instanceof Const y && y.bits() != 0 ? not(left) : binary(BinaryOp.XOR, left, right);
            return op == Comparison.NE ? differ : not(differ);
        }
        Expr.Compare compare = new Expr.Compare(op, left, right);
        Var known = values.find(new ValueKey(compare), current);
        if (known != null ? proves(known) : proves(op, left, right)) {
            return Const.of(true);
        } else if (known != null
                ? refutes(known)
                : type == ScalarType.I32 && proves(Prover.opposite(op), right, left)) {
            return Const.of(false);
        }
        return place(compare);
    }

    public final Expr select(Expr condition, Expr ifTrue, Expr ifFalse) {
        ScalarType type = sameType(ifTrue, ifFalse);
        if (ifTrue.equals(ifFalse) || proves(condition)) {
            return ifTrue;
        } else if (refutes(condition)) {
            return ifFalse;
        } else if (definition(condition) instanceof Expr.Unary not) {
            return select(not.operand(), ifFalse, ifTrue);
        } else if (type == ScalarType.BOOL && ifTrue instanceof Const known) {
            return known.bits() != 0 ? or(condition, ifFalse) : and(not(condition), ifFalse);
        } else if (type == ScalarType.BOOL && ifFalse instanceof Const known) {
            return known.bits() != 0 ? or(not(condition), ifTrue) : and(condition, ifTrue);
        }
        return place(new Expr.Select(condition, ifTrue, ifFalse));
    }

    public final Expr convert(ScalarType type, Expr operand) {
        return convert(type, operand, false);
    }

    public final Expr convert(ScalarType type, Expr operand, boolean unsigned) {
        ScalarType from = operand.type();
        if (from == type) {
            return operand;
        } else if (operand instanceof Const constant) {
            return new Const(type, Operations.convert(type, from, constant.bits(), unsigned));
        } else if (type == ScalarType.BOOL) {
            return compare(Comparison.NE, operand, new Const(from, 0));
        } else if (definition(operand) instanceof Expr.Convert inner
                && inner.operand().type() == type
                && from.isFloat() == type.isFloat()
                && from.bytes() > type.bytes()) {
            return inner.operand();
        }
        boolean signMatters =
                from.isFloat() ? type.isInteger() : from.isInteger() && (type.isFloat() || type.bytes() > from.bytes());
        return place(new Expr.Convert(type, operand, unsigned && signMatters));
    }

    private static ScalarType sameType(Expr left, Expr right) {
        if (left.type() != right.type()) {
            throw new IllegalArgumentException("operands of types " + left.type() + " and " + right.type());
        }
        return left.type();
    }

    private Var place(Expr operation) {
        ValueKey key = new ValueKey(operation);
        Var known = values.find(key, current);
        if (known != null) {
            return known;
        }
        Scope home = values.root;
        for (Expr operand : Walk.operands(operation)) {
            Scope scope = values.scope(requireAtom(operand));
            home = scope.depth > home.depth ? scope : home;
        }
        if (operation instanceof Expr.Binary binary && Operations.divides(binary.op(), binary.type())) {
            home = whereNotZero(binary.right(), home);
        }
        if (home.loopDepth == current.loopDepth && Work.of(operation) > 1) {
            home = current;
        }
        Var variable = values.define(operation, home);
        home.values.put(key, variable);
        return variable;
    }

    private Scope whereNotZero(Expr divisor, Scope outermost) {
        if (divisor instanceof Const constant) {
            return constant.bits() != 0 ? outermost : current;
        }
        Scope scope = current;
        while (scope != outermost
                && divisor.type() == ScalarType.I32
                && prover.proves(scope.parent, Comparison.NE, divisor, ZERO)) {
            scope = scope.parent;
        }
        return scope;
    }

    final Expr requireAtom(Expr expr) {
        if (!(expr instanceof Const) && !(expr instanceof Var variable && !variable.mutable() && isVisible(variable))) {
            throw new IllegalArgumentException("not an atom that is visible here: " + expr);
        }
        return expr;
    }

    final void append(Stmt statement) {
        for (Expr operand : Walk.expressions(statement)) {
            requireAtom(operand);
        }
        current.statements.add(statement);
    }
}
