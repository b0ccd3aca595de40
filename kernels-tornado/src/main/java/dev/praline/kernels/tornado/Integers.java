package dev.praline.kernels.tornado;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;

/** The operations on integers and bools, without unsigned instructions or calls. */
record Integers(Code code) {
    Expr compare(Comparison op, Expr x, Expr y) {
        return switch (op) {
            case UNSIGNED_LT -> code.less(flipSign(x), flipSign(y));
            case UNSIGNED_LE -> code.compare(Comparison.LE, flipSign(x), flipSign(y));
            default -> code.compare(op, x, y);
        };
    }

    Expr unary(UnaryOp op, Expr x) {
        if (op == UnaryOp.NOT) {
            return code.not(x);
        }
        Expr negated = code.binary(BinaryOp.SUB, code.like(x, 0), x);
        return op == UnaryOp.NEG ? negated : code.select(code.less(x, code.like(x, 0)), negated, x);
    }

    Expr binary(BinaryOp op, Expr x, Expr y) {
        return switch (op) {
            case MIN -> code.select(code.less(x, y), x, y);
            case MAX -> code.select(code.less(x, y), y, x);
            case UNSIGNED_MIN -> code.select(compare(Comparison.UNSIGNED_LT, x, y), x, y);
            case UNSIGNED_MAX -> code.select(compare(Comparison.UNSIGNED_LT, x, y), y, x);
            case DIV -> quotient(x, y);
            case REM -> remainder(x, y, quotient(x, y));
            case UNSIGNED_DIV -> unsignedQuotient(x, y);
            case UNSIGNED_REM -> remainder(x, y, unsignedQuotient(x, y));
            case FLOOR_MOD -> {
                Expr rest = remainder(x, y, quotient(x, y));
                Expr zero = code.like(x, 0);
                Expr wrongSign = code.binary(
                        BinaryOp.AND,
                        code.compare(Comparison.NE, rest, zero),
                        code.less(code.binary(BinaryOp.XOR, rest, y), zero));
                yield code.binary(BinaryOp.ADD, rest, code.select(wrongSign, y, zero));
            }
            case UNSIGNED_SHIFT_RIGHT -> shiftZerosIn(x, y);
            default -> code.binary(op, x, y);
        };
    }

    private Expr remainder(Expr x, Expr y, Expr quotient) {
        return code.binary(BinaryOp.SUB, x, code.binary(BinaryOp.MUL, quotient, y));
    }

    /** A constant divisor is hidden, or it would turn into an unsigned shift. */
    private Expr quotient(Expr x, Expr y) {
        if (y instanceof Const known && known.bits() != -1) {
            return code.binary(BinaryOp.DIV, x, code.hide(known));
        }
        Expr negates = code.compare(Comparison.EQ, y, code.like(y, -1));
        Expr quotient = code.binary(BinaryOp.DIV, x, code.select(negates, code.hide(new Const(y.type(), 1)), y));
        return code.select(negates, unary(UnaryOp.NEG, x), quotient);
    }

    private Expr unsignedQuotient(Expr x, Expr y) {
        if (x.type() != ScalarType.I64) {
            return code.convert(x.type(), code.binary(BinaryOp.DIV, zeroExtended(x), zeroExtended(y)));
        }
        // After Hacker's Delight: halve the dividend, and correct the last bit.
        Expr half = quotient(shiftZerosIn(x, code.like(x, 1)), y);
        Expr nearly =
                code.select(code.less(y, code.like(y, 0)), code.like(y, 0), code.binary(BinaryOp.ADD, half, half));
        Expr fitsAgain = compare(Comparison.UNSIGNED_LE, y, remainder(x, y, nearly));
        return code.binary(BinaryOp.ADD, nearly, code.select(fitsAgain, code.like(x, 1), code.like(x, 0)));
    }

    private Expr shiftZerosIn(Expr x, Expr count) {
        if (x.type() != ScalarType.I64) {
            Expr places = code.binary(BinaryOp.AND, code.convert(ScalarType.I64, count), new Const(ScalarType.I64, 31));
            return code.convert(x.type(), code.binary(BinaryOp.SHIFT_RIGHT, zeroExtended(x), places));
        }
        Expr signs = code.binary(BinaryOp.SHIFT_RIGHT, code.like(x, Long.MIN_VALUE), count);
        Expr mask = code.not(code.binary(BinaryOp.SHIFT_LEFT, signs, code.like(x, 1)));
        return code.binary(BinaryOp.AND, code.binary(BinaryOp.SHIFT_RIGHT, x, count), mask);
    }

    /** As an {@code I64}. */
    Expr zeroExtended(Expr x) {
        Expr mask = code.hide(new Const(ScalarType.I64, Operations.zeroExtend(x.type(), -1)));
        return code.binary(BinaryOp.AND, code.convert(ScalarType.I64, x), mask);
    }

    private Expr flipSign(Expr x) {
        return code.binary(BinaryOp.XOR, x, code.hide(Operations.neutral(BinaryOp.MAX, x.type())));
    }
}
