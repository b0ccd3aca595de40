package dev.praline.il.language.code;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.language.code.Formula.Const;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;

/** Makes formulas, folding constants on the way. Sizes, offsets and addresses are {@code I64}. */
public final class Formulas {
    public static final Const ZERO = size(0);
    public static final Const ONE = size(1);
    public static final Const TRUE = new Const(ScalarType.BOOL, 1);
    public static final Const FALSE = new Const(ScalarType.BOOL, 0);

    private Formulas() {}

    public static Const size(long value) {
        return new Const(ScalarType.I64, value);
    }

    public static Const number(ScalarType type, long value) {
        return new Const(type, Operations.convert(type, ScalarType.I64, value, false));
    }

    public static Const real(ScalarType type, double value) {
        return new Const(type, Operations.fromDouble(type, value));
    }

    public static boolean is(Formula formula, long bits) {
        return formula instanceof Const known && known.bits() == bits;
    }

    public static Formula add(Formula left, Formula right) {
        return binary(BinaryOp.ADD, left, right);
    }

    public static Formula subtract(Formula left, Formula right) {
        return binary(BinaryOp.SUB, left, right);
    }

    public static Formula multiply(Formula left, Formula right) {
        return binary(BinaryOp.MUL, left, right);
    }

    /** For an operation that cannot fail. */
    public static Formula binary(BinaryOp op, Formula left, Formula right) {
        return binary(op, left, right, null);
    }

    public static Formula binary(BinaryOp op, Formula left, Formula right, SourceSection place) {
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
        return new Formula.Binary(type, op, left, right, place);
    }

    public static Formula unary(UnaryOp op, Formula operand) {
        return operand instanceof Const known
                ? new Const(known.type(), Operations.unary(op, known.type(), known.bits()))
                : new Formula.Unary(op, operand);
    }

    public static Formula not(Formula condition) {
        return unary(UnaryOp.NOT, condition);
    }

    public static Formula compare(Comparison op, Formula left, Formula right) {
        if (left instanceof Const a && right instanceof Const b) {
            return Operations.compare(op, a.type(), a.bits(), b.bits()) ? TRUE : FALSE;
        }
        return new Formula.Compare(op, left, right);
    }

    public static Formula convert(ScalarType type, Formula operand) {
        return convert(type, operand, false);
    }

    public static Formula convert(ScalarType type, Formula operand, boolean unsigned) {
        if (operand instanceof Const known) {
            return new Const(type, Operations.convert(type, known.type(), known.bits(), unsigned));
        }
        if (operand instanceof Formula.Convert inner && inner.operand().type() == ScalarType.BOOL) {
            return convert(type, inner.operand());
        }
        return operand.type() == type ? operand : new Formula.Convert(type, operand, unsigned);
    }

    public static Formula choice(Formula condition, Formula then, Formula otherwise) {
        return condition instanceof Const known
                ? (known.bits() != 0 ? then : otherwise)
                : new Formula.Choice(condition, then, otherwise);
    }

    public static Formula offset(Formula position, Formula distance) {
        if (position instanceof Formula.Offset inner) {
            return offset(inner.position(), add(inner.distance(), distance));
        }
        return is(distance, 0) ? position : new Formula.Offset(position, distance);
    }

    public static Formula offset(Formula position, long distance) {
        return offset(position, size(distance));
    }

    public static Formula resolve(Formula address, long size, SourceSection place) {
        return address instanceof Formula.AddressOf known
                ? known.position()
                : new Formula.Resolve(address, size, place);
    }

    public static Formula addressOf(Formula position) {
        return switch (position) {
            case Formula.Resolve pointer -> pointer.address();
            case Formula.Offset part
            when part.position() instanceof Formula.Resolve pointer -> add(pointer.address(), part.distance());
            default -> new Formula.AddressOf(position);
        };
    }

    /** How often a loop runs whose last bound is included. */
    public static Formula trips(Formula first, Formula last, Formula step, SourceSection place) {
        return binary(
                BinaryOp.MAX,
                convert(ScalarType.I64, binary(BinaryOp.DIV, add(subtract(last, first), step), step, place)),
                ZERO);
    }
}
