package dev.praline.il.nodes.arithmetic;

import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.control.IfExpressionNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;

/** Gives the node for each operation of the kernel IR. The nodes specialise on the types of their operands. */
public final class Operators {
    /** The message of both tiers. */
    public static final String DIVISION_BY_ZERO = "division by zero";

    private Operators() {}

    /** Unlike a kernel, a node checks an integer divisor itself. */
    public static ExpressionNode binary(BinaryOp op, ExpressionNode left, ExpressionNode right) {
        return switch (op) {
            case ADD -> AddNodeGen.create(left, right);
            case SUB -> SubNodeGen.create(left, right);
            case MUL -> MulNodeGen.create(left, right);
            case DIV -> DivNodeGen.create(left, right);
            case REM -> ModNodeGen.create(left, right);
            case FLOOR_MOD -> FloorModNodeGen.create(left, right);
            case UNSIGNED_DIV, UNSIGNED_REM, UNSIGNED_MIN, UNSIGNED_MAX -> UnsignedNodeGen.create(op, left, right);
            case MIN -> MinNodeGen.create(left, right);
            case MAX -> MaxNodeGen.create(left, right);
            case AND -> BitAndNodeGen.create(left, right);
            case OR -> IorNodeGen.create(left, right);
            case XOR -> XorNodeGen.create(left, right);
            case SHIFT_LEFT -> LeftShiftNodeGen.create(left, right);
            case SHIFT_RIGHT -> RightShiftNodeGen.create(left, right);
            case UNSIGNED_SHIFT_RIGHT -> UnsignedRightShiftNodeGen.create(left, right);
            case POW, ATAN2, HYPOT -> BinaryFunctionNodeGen.create(op, left, right);
        };
    }

    public static ExpressionNode unary(UnaryOp op, ExpressionNode operand) {
        return switch (op) {
            case NEG -> MinusNodeGen.create(operand);
            case ABS -> AbsNodeGen.create(operand);
            case NOT -> NotNodeGen.create(operand);
            case SQRT,
                    FLOOR,
                    CEIL,
                    RINT,
                    EXP,
                    EXPM1,
                    LOG,
                    LOG10,
                    LOG1P,
                    CBRT,
                    SIN,
                    COS,
                    TAN,
                    ASIN,
                    ACOS,
                    ATAN,
                    SINH,
                    COSH,
                    TANH -> UnaryFunctionNodeGen.create(op, operand);
        };
    }

    public static ExpressionNode compare(Comparison op, ExpressionNode left, ExpressionNode right) {
        return CompareNodeGen.create(op, false, left, right);
    }

    /** {@code second op first}, with {@code first} evaluated first: {@code a > b} is {@code (LT, a, b)}. */
    public static ExpressionNode compareSwapped(Comparison op, ExpressionNode first, ExpressionNode second) {
        return CompareNodeGen.create(op, true, first, second);
    }

    public static ExpressionNode convert(ScalarType type, ExpressionNode operand, boolean unsigned) {
        return CastNodeGen.create(type, unsigned, operand);
    }

    /** An {@code I32} as the {@code F32} of the same bits, an {@code I64} as the {@code F64}, or the other way round. */
    public static ExpressionNode reinterpret(ExpressionNode operand) {
        return ReinterpretNodeGen.create(operand);
    }

    /** Evaluates {@code right} only if {@code left} holds. */
    public static ExpressionNode and(ExpressionNode left, ExpressionNode right) {
        return new IfExpressionNode(left, right, new ConstantNode(false));
    }

    /** Evaluates {@code right} only if {@code left} does not hold. */
    public static ExpressionNode or(ExpressionNode left, ExpressionNode right) {
        return new IfExpressionNode(left, new ConstantNode(true), right);
    }
}
