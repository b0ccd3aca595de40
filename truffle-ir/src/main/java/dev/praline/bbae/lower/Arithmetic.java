package dev.praline.bbae.lower;

import dev.praline.bbae.graph.Instruction.Compute;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.control.IfExpressionNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;

/** Lowers an operation on values alone. An operand is only a read, so it may appear several times. */
record Arithmetic(Locals locals, Compute compute) {
    ExpressionNode lower() {
        return switch (compute.opcode()) {
            case ADD, FADD -> binary(BinaryOp.ADD);
            case SUB, FSUB -> binary(BinaryOp.SUB);
            case MUL, FMUL -> binary(BinaryOp.MUL);
            case FDIV -> binary(BinaryOp.DIV);
            case FREM -> binary(BinaryOp.REM);
            case AND -> binary(BinaryOp.AND);
            case OR -> binary(BinaryOp.OR);
            case XOR -> binary(BinaryOp.XOR);
            case DIV -> divide(BinaryOp.UNSIGNED_DIV, 1);
            case IDIV -> divide(BinaryOp.DIV, 1);
            case REM -> divide(BinaryOp.UNSIGNED_REM, 0);
            case IREM -> divide(BinaryOp.REM, 0);
            case SHL -> shift(BinaryOp.SHIFT_LEFT, constant(0));
            case SHR -> shift(BinaryOp.UNSIGNED_SHIFT_RIGHT, constant(0));
            case SAR ->
                shift(BinaryOp.SHIFT_RIGHT, Operators.binary(BinaryOp.SHIFT_RIGHT, operand(0), constant(width() - 1)));
            case BNOT -> Operators.unary(UnaryOp.NOT, operand(0));
            case NEG, FNEG -> Operators.unary(UnaryOp.NEG, operand(0));
            case FXOR ->
                Operators.reinterpret(Operators.binary(
                        BinaryOp.XOR, Operators.reinterpret(operand(0)), Operators.reinterpret(operand(1))));
            case CMP_EQ, FCMP_EQ -> test(Comparison.EQ, 0, 1);
            case CMP_NE, FCMP_NE -> test(Comparison.NE, 0, 1);
            case CMP_L -> test(Comparison.UNSIGNED_LT, 0, 1);
            case CMP_LE -> test(Comparison.UNSIGNED_LE, 0, 1);
            case CMP_G -> test(Comparison.UNSIGNED_LT, 1, 0);
            case CMP_GE -> test(Comparison.UNSIGNED_LE, 1, 0);
            case ICMP_L, FCMP_L -> test(Comparison.LT, 0, 1);
            case ICMP_LE, FCMP_LE -> test(Comparison.LE, 0, 1);
            case ICMP_G, FCMP_G -> test(Comparison.LT, 1, 0);
            case ICMP_GE, FCMP_GE -> test(Comparison.LE, 1, 0);
            case FNAN -> test(Comparison.NE, 0, 0);
            case BOOL, FBOOL -> converted(isNonZero(0), false);
            case NOT -> converted(Operators.unary(UnaryOp.NOT, isNonZero(0)), false);
            case TRIM, SEXT, SINT_TO_FLOAT, F32_TO_F64, F64_TO_F32 -> converted(operand(0), false);
            case ZEXT, UINT_TO_FLOAT -> converted(operand(0), true);
            case FLOAT_TO_SINT -> clamped(-1L << (width() - 1), ~(-1L << (width() - 1)));
            case FLOAT_TO_UINT ->
                width() < Long.SIZE
                        ? clamped(0, ~(-1L << width()))
                        : converted(
                                Operators.binary(BinaryOp.MAX, operand(0), ConstantNode.ofBits(typeOf(0), 0)), true);
            case MOV, PTR_TO_INT, PTRALIAS -> operand(0);
            case PTRALIAS_DISJOINT_RIGHT -> operand(1);
            case TERNARY -> new IfExpressionNode(isNonZero(0), operand(1), operand(2));
            default -> throw new IllegalArgumentException(compute.opcode() + " is not arithmetic");
        };
    }

    /** A scalar as another of its size. */
    static ExpressionNode sameBits(ExpressionNode value, ScalarType from, ScalarType to) {
        return from == to ? value : Operators.reinterpret(value);
    }

    private ExpressionNode operand(int index) {
        return locals.read(compute.operands().get(index));
    }

    private ScalarType typeOf(int index) {
        return compute.operands().get(index).type().scalar();
    }

    private ScalarType type() {
        return compute.result().type().scalar();
    }

    private int width() {
        return type().bytes() * Byte.SIZE;
    }

    private ExpressionNode constant(long value) {
        return ConstantNode.ofBits(type(), value);
    }

    private ExpressionNode converted(ExpressionNode value, boolean unsigned) {
        return Operators.convert(type(), value, unsigned);
    }

    private ExpressionNode isNonZero(int index) {
        return Operators.convert(ScalarType.BOOL, operand(index), false);
    }

    private ExpressionNode binary(BinaryOp op) {
        return Operators.binary(op, operand(0), operand(1));
    }

    private ExpressionNode test(Comparison op, int left, int right) {
        return converted(Operators.compare(op, operand(left), operand(right)), false);
    }

    private ExpressionNode divide(BinaryOp op, long byZero) {
        return new IfExpressionNode(isNonZero(1), binary(op), constant(byZero));
    }

    private ExpressionNode shift(BinaryOp op, ExpressionNode tooFar) {
        ExpressionNode within =
                Operators.compare(Comparison.UNSIGNED_LT, operand(1), ConstantNode.ofBits(typeOf(1), width()));
        return new IfExpressionNode(within, Operators.binary(op, operand(0), converted(operand(1), false)), tooFar);
    }

    private ExpressionNode clamped(long least, long greatest) {
        ExpressionNode whole = Operators.convert(ScalarType.I64, operand(0), false);
        return converted(
                Operators.binary(
                        BinaryOp.MIN,
                        Operators.binary(BinaryOp.MAX, whole, new ConstantNode(least)),
                        new ConstantNode(greatest)),
                false);
    }
}
