package dev.praline.kernels.tornado;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.UnaryOp;

/** The operations on floats. The functions that TornadoVM lacks are computed in doubles, to within a few ulps. */
record Reals(Code code) {
    Expr unary(UnaryOp op, Expr x) {
        Expr wide = code.convert(ScalarType.F64, x);
        return code.convert(
                x.type(),
                switch (op) {
                    case NEG -> times(x, code.like(x, -1));
                    case RINT -> rint(wide);
                    case EXPM1 -> expm1(wide);
                    case LOG1P -> log1p(wide);
                    case LOG10 -> log10(wide);
                    case CBRT -> withSign(wide, cbrt(abs(wide)));
                    case SINH -> withSign(wide, sinh(abs(wide)));
                    case COSH -> cosh(abs(wide));
                    default -> code.unary(op, wide);
                });
    }

    Expr binary(BinaryOp op, Expr x, Expr y) {
        return switch (op) {
            case MIN -> extreme(x, y, code.less(x, y), isNegative(x));
            case MAX -> extreme(x, y, code.less(y, x), isNegative(y));
            case POW, ATAN2, HYPOT, REM ->
                code.convert(x.type(), wide(op, code.convert(ScalarType.F64, x), code.convert(ScalarType.F64, y)));
            default -> code.binary(op, x, y);
        };
    }

    private Expr wide(BinaryOp op, Expr x, Expr y) {
        return switch (op) {
            case HYPOT -> hypot(abs(x), abs(y));
            case REM -> withSign(x, remainder(abs(x), abs(y)));
            case POW -> {
                Expr endless = code.binary(BinaryOp.AND, equal(abs(x), 1), equal(abs(y), Double.POSITIVE_INFINITY));
                yield code.select(
                        code.binary(BinaryOp.OR, endless, code.isNaN(y)), real(Double.NaN), code.binary(op, x, y));
            }
            default -> code.binary(op, x, y);
        };
    }

    private Expr extreme(Expr x, Expr y, Expr xWins, Expr xWinsTie) {
        Expr tie = code.binary(BinaryOp.AND, code.compare(Comparison.EQ, x, y), xWinsTie);
        return code.select(code.binary(BinaryOp.OR, code.binary(BinaryOp.OR, xWins, tie), code.isNaN(x)), x, y);
    }

    /** Long division in binary, in which every step is exact. */
    private Expr remainder(Expr x, Expr y) {
        Expr defined = code.binary(BinaryOp.AND, code.less(x, real(Double.POSITIVE_INFINITY)), code.less(real(0), y));
        Var rest = code.variable(code.select(defined, x, real(Double.NaN)));
        Var step = code.variable(code.select(defined, y, real(Double.NaN)));
        Expr doubled = new Expr.Binary(BinaryOp.ADD, step, step);
        code.repeat(() -> code.compare(Comparison.LE, doubled, rest), () -> code.emit(new Stmt.Assign(step, doubled)));
        code.repeat(() -> code.compare(Comparison.LE, y, rest), () -> {
            code.emit(new Stmt.Assign(
                    rest, code.select(code.compare(Comparison.LE, step, rest), minus(rest, step), rest)));
            code.emit(new Stmt.Assign(step, times(step, real(0.5))));
        });
        return code.let(rest);
    }

    private Expr rint(Expr x) {
        Expr rounded = minus(plus(abs(x), real(0x1p52)), real(0x1p52));
        return code.select(code.less(abs(x), real(0x1p52)), withSign(x, rounded), x);
    }

    // This and the next are Kahan's: the rounding error of u cancels in the quotient.
    private Expr expm1(Expr x) {
        Expr u = code.unary(UnaryOp.EXP, x);
        Expr plain = minus(u, real(1));
        Expr corrected = code.select(equal(u, 1), x, over(times(plain, x), code.unary(UnaryOp.LOG, u)));
        return code.select(code.less(abs(x), real(1)), corrected, plain);
    }

    private Expr log1p(Expr x) {
        Expr u = plus(x, real(1));
        Expr plain = code.unary(UnaryOp.LOG, u);
        Expr corrected = code.select(equal(u, 1), x, over(times(plain, x), minus(u, real(1))));
        return code.select(code.less(abs(x), real(1)), corrected, plain);
    }

    private Expr log10(Expr x) {
        Expr y = over(code.unary(UnaryOp.LOG, x), real(Math.log(10)));
        Expr whole = rint(y);
        return code.select(code.compare(Comparison.EQ, code.binary(BinaryOp.POW, real(10), whole), x), whole, y);
    }

    private Expr cbrt(Expr x) {
        Expr y = code.binary(BinaryOp.POW, x, real(1.0 / 3));
        Expr improved = minus(y, over(minus(y, over(x, times(y, y))), real(3)));
        return code.select(code.isNaN(improved), x, improved);
    }

    private Expr sinh(Expr x) {
        Expr t = expm1(x);
        return code.select(code.less(x, real(30)), times(real(0.5), plus(t, over(t, plus(t, real(1))))), halfExp(x));
    }

    private Expr cosh(Expr x) {
        Expr t = code.unary(UnaryOp.EXP, x);
        return code.select(code.less(x, real(30)), times(real(0.5), plus(t, over(real(1), t))), halfExp(x));
    }

    private Expr halfExp(Expr x) {
        Expr root = code.unary(UnaryOp.EXP, times(x, real(0.5)));
        return times(times(root, real(0.5)), root);
    }

    private Expr hypot(Expr x, Expr y) {
        Expr larger = code.select(code.less(x, y), y, x);
        Expr scale = code.select(
                code.less(real(0x1p500), larger),
                real(0x1p-600),
                code.select(code.less(larger, real(0x1p-500)), real(0x1p600), real(1)));
        Expr a = times(x, scale);
        Expr b = times(y, scale);
        Expr length = over(code.unary(UnaryOp.SQRT, plus(times(a, a), times(b, b))), scale);
        Expr endless = code.binary(BinaryOp.OR, equal(x, Double.POSITIVE_INFINITY), equal(y, Double.POSITIVE_INFINITY));
        return code.select(endless, real(Double.POSITIVE_INFINITY), length);
    }

    /** True of a negative zero as well. */
    private Expr isNegative(Expr x) {
        return code.less(plus(x, over(code.like(x, 1), x)), code.like(x, 0));
    }

    private Expr withSign(Expr sign, Expr magnitude) {
        return times(magnitude, code.select(isNegative(sign), real(-1), real(1)));
    }

    private Expr equal(Expr x, double value) {
        return code.compare(Comparison.EQ, x, real(value));
    }

    private Expr real(double value) {
        return code.constant(Const.ofFloat(ScalarType.F64, value));
    }

    private Expr abs(Expr x) {
        return code.unary(UnaryOp.ABS, x);
    }

    private Expr plus(Expr x, Expr y) {
        return code.binary(BinaryOp.ADD, x, y);
    }

    private Expr minus(Expr x, Expr y) {
        return code.binary(BinaryOp.SUB, x, y);
    }

    private Expr times(Expr x, Expr y) {
        return code.binary(BinaryOp.MUL, x, y);
    }

    private Expr over(Expr x, Expr y) {
        return code.binary(BinaryOp.DIV, x, y);
    }
}
