package dev.praline.kernels.fuse;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.LongStream;

/** Gives the {@link Estimate} of an expression. It follows integers of up to 32 bits, and constants of any type. */
final class Estimator {
    private final Map<Var, Estimate> known = new HashMap<>();

    /** Nothing is kept about a mutable variable, since any loop or branch may change it. */
    void define(Var variable, Estimate value) {
        if (!variable.mutable()) {
            known.put(variable, value);
        }
    }

    Estimate of(Expr expr) {
        Estimate anything = Estimate.anyOf(expr.type());
        Estimate unwrapped =
                switch (expr) {
                    case Expr.Const constant -> Estimate.exactly(constant.bits());
                    case Var variable -> known.getOrDefault(variable, anything);
                    case Expr.Load _ -> anything;
                    case Expr.Unary unary -> unary(unary.op(), unary.type(), of(unary.operand()));
                    case Expr.Binary binary ->
                        binary(binary.op(), binary.type(), of(binary.left()), of(binary.right()));
                    case Expr.Compare test -> compare(test.op(), test.left().type(), of(test.left()), of(test.right()));
                    case Expr.Select select -> select(select);
                    case Expr.Convert convert -> convert(convert, of(convert.operand()));
                };
        return unwrapped.fits(expr.type()) ? unwrapped : anything;
    }

    private static boolean isFollowed(ScalarType type, Estimate value) {
        return !type.isFloat() && value.fits(ScalarType.I32);
    }

    private static Estimate unary(UnaryOp op, ScalarType type, Estimate operand) {
        if (type.isFloat()) {
            // A device may round an elementary function otherwise than the host.
            return Estimate.anyOf(type);
        } else if (operand.isExact()) {
            return Estimate.exactly(Operations.unary(op, type, operand.min()));
        } else if (op == UnaryOp.NEG && isFollowed(type, operand)) {
            return operand.times(-1);
        } else if (op == UnaryOp.ABS && isFollowed(type, operand)) {
            return Estimate.between(0, Math.max(-operand.min(), operand.max()));
        }
        return Estimate.anyOf(type);
    }

    private static Estimate binary(BinaryOp op, ScalarType type, Estimate left, Estimate right) {
        if (type.isFloat() || (Operations.divides(op, type) && right.overlaps(Estimate.exactly(0)))) {
            return Estimate.anyOf(type);
        } else if (left.isExact() && right.isExact()) {
            return Estimate.exactly(Operations.binary(op, type, left.min(), right.min()));
        } else if (!isFollowed(type, left) || !isFollowed(type, right)) {
            return Estimate.anyOf(type);
        }
        return switch (op) {
            case ADD -> left.plus(right);
            case SUB -> left.plus(right.times(-1));
            case MUL -> product(left, right);
            case MIN -> lesser(left, right);
            case MAX -> greater(left, right);
            case AND, OR -> bitwise(op, type, left, right);
            case DIV, REM, FLOOR_MOD -> right.min() > 0 ? division(op, left, right) : Estimate.anyOf(type);
            default -> Estimate.anyOf(type);
        };
    }

    private static Estimate lesser(Estimate left, Estimate right) {
        return Estimate.between(Math.min(left.min(), right.min()), Math.min(left.max(), right.max()));
    }

    private static Estimate greater(Estimate left, Estimate right) {
        return Estimate.between(Math.max(left.min(), right.min()), Math.max(left.max(), right.max()));
    }

    private static Estimate product(Estimate left, Estimate right) {
        if (left.isExact() || right.isExact()) {
            return left.isExact() ? right.times(left.min()) : left.times(right.min());
        }
        return around(
                left.min() * right.min(), left.min() * right.max(), left.max() * right.min(), left.max() * right.max());
    }

    private static Estimate around(long... values) {
        LongSummaryStatistics all = LongStream.of(values).summaryStatistics();
        return Estimate.between(all.getMin(), all.getMax());
    }

    private static Estimate bitwise(BinaryOp op, ScalarType type, Estimate left, Estimate right) {
        if (type == ScalarType.BOOL) {
            return op == BinaryOp.AND ? lesser(left, right) : greater(left, right);
        } else if (op == BinaryOp.AND && (left.min() >= 0 || right.min() >= 0)) {
            return Estimate.between(0, right.min() >= 0 ? right.max() : left.max());
        }
        return Estimate.anyOf(type);
    }

    /** The divisor is positive. */
    private static Estimate division(BinaryOp op, Estimate left, Estimate right) {
        if (op == BinaryOp.DIV) {
            return around(left.min() / right.min(), left.max() / right.min(), 0);
        }
        return Estimate.between(op == BinaryOp.REM && left.min() < 0 ? 1 - right.max() : 0, right.max() - 1);
    }

    private static Estimate compare(Comparison op, ScalarType type, Estimate left, Estimate right) {
        if (left.isExact() && right.isExact()) {
            return Estimate.exactly(Operations.compare(op, type, left.min(), right.min()) ? 1 : 0);
        }
        boolean alwaysHolds = !type.isFloat()
                && switch (op) {
                    case EQ -> false;
                    case NE -> !left.overlaps(right);
                    case LT -> left.max() < right.min();
                    case LE -> left.max() <= right.min();
                    case UNSIGNED_LT -> left.min() >= 0 && left.max() < right.min();
                    case UNSIGNED_LE -> left.min() >= 0 && left.max() <= right.min();
                };
        return Estimate.between(alwaysHolds ? 1 : 0, 1);
    }

    private Estimate select(Expr.Select select) {
        Estimate condition = of(select.condition());
        Estimate ifTrue = of(select.ifTrue());
        Estimate ifFalse = of(select.ifFalse());
        if (condition.isExact()) {
            return condition.min() != 0 ? ifTrue : ifFalse;
        }
        return around(ifTrue.min(), ifTrue.max(), ifFalse.min(), ifFalse.max());
    }

    private static Estimate convert(Expr.Convert convert, Estimate operand) {
        ScalarType from = convert.operand().type();
        if (operand.isExact()) {
            return Estimate.exactly(Operations.convert(convert.type(), from, operand.min(), convert.unsigned()));
        } else if (!convert.type().isInteger() || !isFollowed(from, operand)) {
            return Estimate.anyOf(convert.type());
        } else if (!convert.unsigned() || operand.min() >= 0) {
            return operand;
        }
        return from == ScalarType.I64
                ? Estimate.anyOf(convert.type())
                : Estimate.between(0, (1L << (Byte.SIZE * from.bytes())) - 1);
    }
}
