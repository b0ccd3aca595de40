package dev.praline.il.language.code;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.language.code.PureExpression.Const;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;

/** Makes formulas, folding constants on the way. Sizes, offsets and addresses are {@code I64}. */
public final class PureExpressions {
    public static final Const ZERO = size(0);
    public static final Const ONE = size(1);
    public static final Const TRUE = new Const(ScalarType.BOOL, 1);
    public static final Const FALSE = new Const(ScalarType.BOOL, 0);

    private PureExpressions() {}

    public static Const size(long value) {
        return new Const(ScalarType.I64, value);
    }

    public static Const number(ScalarType type, long value) {
        return new Const(type, Operations.convert(type, ScalarType.I64, value, false));
    }

    public static Const real(ScalarType type, double value) {
        return new Const(type, Operations.fromDouble(type, value));
    }

    public static boolean is(PureExpression formula, long bits) {
        return formula instanceof Const known && known.bits() == bits;
    }

    public static PureExpression add(PureExpression left, PureExpression right) {
        return binary(BinaryOp.ADD, left, right);
    }

    public static PureExpression subtract(PureExpression left, PureExpression right) {
        return binary(BinaryOp.SUB, left, right);
    }

    public static PureExpression multiply(PureExpression left, PureExpression right) {
        return binary(BinaryOp.MUL, left, right);
    }

    /** For an operation that cannot fail. */
    public static PureExpression binary(BinaryOp op, PureExpression left, PureExpression right) {
        return binary(op, left, right, null);
    }

    public static PureExpression binary(BinaryOp op, PureExpression left, PureExpression right, SourceSection place) {
        ScalarType type = left.type();
        if (left instanceof Const a && right instanceof Const b && !(Operations.divides(op, type) && b.bits() == 0)) {
            return new Const(type, Operations.binary(op, type, a.bits(), b.bits()));
        }
        if (type.isInteger()) {
            if (((op == BinaryOp.ADD || op == BinaryOp.SUB) && is(right, 0))
                    || ((op == BinaryOp.MUL || op == BinaryOp.DIV) && is(right, 1))) {
                return left;
            }
            if ((op == BinaryOp.ADD && is(left, 0)) || (op == BinaryOp.MUL && is(left, 1))) {
                return right;
            }
        }
        return new PureExpression.Binary(type, op, left, right, place);
    }

    public static PureExpression unary(UnaryOp op, PureExpression operand) {
        return operand instanceof Const known
                ? new Const(known.type(), Operations.unary(op, known.type(), known.bits()))
                : new PureExpression.Unary(op, operand);
    }

    public static PureExpression not(PureExpression condition) {
        return unary(UnaryOp.NOT, condition);
    }

    public static PureExpression compare(Comparison op, PureExpression left, PureExpression right) {
        if (left instanceof Const a && right instanceof Const b) {
            return Operations.compare(op, a.type(), a.bits(), b.bits()) ? TRUE : FALSE;
        }
        return new PureExpression.Compare(op, left, right);
    }

    public static PureExpression convert(ScalarType type, PureExpression operand) {
        return convert(type, operand, false);
    }

    public static PureExpression convert(ScalarType type, PureExpression operand, boolean unsigned) {
        if (operand instanceof Const known) {
            return new Const(type, Operations.convert(type, known.type(), known.bits(), unsigned));
        }
        if (operand instanceof PureExpression.Convert inner && inner.operand().type() == ScalarType.BOOL) {
            return convert(type, inner.operand());
        }
        return operand.type() == type ? operand : new PureExpression.Convert(type, operand, unsigned);
    }

    public static PureExpression choice(PureExpression condition, PureExpression then, PureExpression otherwise) {
        return condition instanceof Const known
                ? (known.bits() != 0 ? then : otherwise)
                : new PureExpression.Choice(condition, then, otherwise);
    }

    public static PureExpression offset(PureExpression position, PureExpression distance) {
        if (position instanceof PureExpression.Offset inner) {
            return offset(inner.position(), add(inner.distance(), distance));
        }
        return is(distance, 0) ? position : new PureExpression.Offset(position, distance);
    }

    public static PureExpression offset(PureExpression position, long distance) {
        return offset(position, size(distance));
    }

    public static PureExpression resolve(PureExpression address, long size, SourceSection place) {
        return address instanceof PureExpression.AddressOf known
                ? known.position()
                : new PureExpression.Resolve(address, size, place);
    }

    public static PureExpression addressOf(PureExpression position) {
        return switch (position) {
            case PureExpression.Resolve pointer -> pointer.address();
            case PureExpression.Offset part
            when part.position() instanceof PureExpression.Resolve pointer -> add(pointer.address(), part.distance());
            default -> new PureExpression.AddressOf(position);
        };
    }

    /** How often a loop runs whose last bound is included. */
    public static PureExpression trips(
            PureExpression first, PureExpression last, PureExpression step, SourceSection place) {
        return binary(
                BinaryOp.MAX,
                convert(ScalarType.I64, binary(BinaryOp.DIV, add(subtract(last, first), step), step, place)),
                ZERO);
    }
}
