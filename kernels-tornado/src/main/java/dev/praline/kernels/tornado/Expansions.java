package dev.praline.kernels.tornado;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;

/** Operations on atoms that TornadoVM lacks, or gives another meaning, in terms of those that it has. */
record Expansions(Code code) {
    Expr of(Expr operation) {
        return switch (operation) {
            case Expr.Convert convert -> convert(convert.type(), convert.operand(), convert.unsigned());
            case Expr.Compare compare -> new Integers(code).compare(compare.op(), compare.left(), compare.right());
            case Expr.Unary unary when unary.type().isFloat() -> new Reals(code).unary(unary.op(), unary.operand());
            case Expr.Unary unary -> new Integers(code).unary(unary.op(), unary.operand());
            case Expr.Binary binary
            when binary.type().isFloat() -> new Reals(code).binary(binary.op(), binary.left(), binary.right());
            case Expr.Binary binary -> new Integers(code).binary(binary.op(), binary.left(), binary.right());
            default -> code.let(operation);
        };
    }

    private Expr convert(ScalarType to, Expr x, boolean unsigned) {
        ScalarType from = x.type();
        if (from == to || to == ScalarType.BOOL || (from.isFloat() && to.isFloat())) {
            return code.convert(to, x);
        } else if (from.isFloat()) {
            Expr real = code.convert(ScalarType.F64, x);
            return code.convert(to, unsigned ? toUnsigned(real) : to == ScalarType.I64 ? toLong(real) : toInt(real));
        } else if (!unsigned || from != ScalarType.I64 || !to.isFloat()) {
            return code.convert(to, unsigned ? new Integers(code).zeroExtended(x) : x);
        }
        Expr one = code.like(x, 1);
        Expr half = code.binary(
                BinaryOp.OR,
                new Integers(code).binary(BinaryOp.UNSIGNED_SHIFT_RIGHT, x, one),
                code.binary(BinaryOp.AND, x, one));
        Expr halved = code.convert(to, half);
        return code.select(
                code.less(x, code.like(x, 0)), code.binary(BinaryOp.ADD, halved, halved), code.convert(to, x));
    }

    /** C leaves a conversion out of range undefined, so the operand is brought into range first. */
    private Expr within(Expr x, double least, double greatest) {
        Expr number = code.select(code.isNaN(x), code.like(x, 0), x);
        Expr low = code.select(code.less(number, code.like(x, least)), code.like(x, least), number);
        return code.select(code.less(code.like(x, greatest), low), code.like(x, greatest), low);
    }

    private Expr toInt(Expr x) {
        return code.convert(ScalarType.I32, within(x, Integer.MIN_VALUE, Integer.MAX_VALUE));
    }

    /** In three parts that each fit an int, since TornadoVM converts through one. */
    private Expr toLong(Expr x) {
        Expr rest = within(x, -0x1p63, Math.nextDown(0x1p63));
        Expr sum = new Const(ScalarType.I64, 0);
        for (double unit : new double[] {0x1p42, 0x1p21, 1}) {
            Expr part = code.convert(ScalarType.I32, code.binary(BinaryOp.DIV, rest, code.like(x, unit)));
            rest = code.binary(
                    BinaryOp.SUB,
                    rest,
                    code.binary(BinaryOp.MUL, code.convert(ScalarType.F64, part), code.like(x, unit)));
            sum = code.binary(
                    BinaryOp.ADD,
                    sum,
                    code.binary(BinaryOp.MUL, code.convert(ScalarType.I64, part), code.like(sum, unit)));
        }
        return code.select(code.compare(Comparison.LE, code.like(x, 0x1p63), x), code.like(sum, Long.MAX_VALUE), sum);
    }

    private Expr toUnsigned(Expr x) {
        Expr large = code.compare(Comparison.LE, code.like(x, 0x1p63), x);
        Expr bits = toLong(code.select(large, code.binary(BinaryOp.SUB, x, code.like(x, 0x1p63)), x));
        return code.select(large, code.binary(BinaryOp.XOR, bits, code.like(bits, Long.MIN_VALUE)), bits);
    }
}
