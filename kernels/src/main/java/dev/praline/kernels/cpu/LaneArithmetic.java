package dev.praline.kernels.cpu;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.optimise.LaneOperations;
import dev.praline.kernels.optimise.Shapes;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.util.Locale;

/** The operations that {@link LaneOperations} calls native, on whole vectors. */
final class LaneArithmetic {
    private final LaneEmitter emitter;
    private final CodeBuilder code;
    private final VectorCalls calls;
    private final Shapes shapes;

    LaneArithmetic(LaneEmitter emitter, CodeBuilder code, VectorCalls calls, Shapes shapes) {
        this.emitter = emitter;
        this.code = code;
        this.calls = calls;
        this.shapes = shapes;
    }

    private Runnable vector(Expr value) {
        return () -> emitter.pushVector(value);
    }

    void unary(Expr.Unary unary) {
        emitter.pushVector(unary.operand());
        if (unary.type() == ScalarType.BOOL) {
            calls.not();
        } else {
            calls.unary(unary.type(), unary.op().name());
        }
    }

    void binary(Expr.Binary binary) {
        ScalarType type = binary.type();
        if (LaneOperations.dividesByConstant(binary)) {
            divide(binary.op(), binary.left(), (int) ((Const) binary.right()).bits());
            return;
        }
        emitter.pushVector(binary.left());
        if (binary.op() == BinaryOp.MUL
                && type.isInteger()
                && binary.right() instanceof Const factor
                && Long.bitCount(factor.bits()) == 1) {
            // C2 makes this shift only in scalar code.
            Const places = new Const(type, Long.numberOfTrailingZeros(factor.bits()));
            calls.withScalar(type, "LSHL", () -> emitter.push(places));
            return;
        }
        if (type == ScalarType.BOOL) {
            emitter.pushVector(binary.right());
            calls.masks(binary.op().name().toLowerCase(Locale.ROOT));
            return;
        }
        String operator =
                switch (binary.op()) {
                    case SHIFT_LEFT -> "LSHL";
                    case SHIFT_RIGHT -> "ASHR";
                    case UNSIGNED_SHIFT_RIGHT -> "LSHR";
                    case UNSIGNED_MIN -> "UMIN";
                    case UNSIGNED_MAX -> "UMAX";
                    case ADD,
                            SUB,
                            MUL,
                            DIV,
                            REM,
                            FLOOR_MOD,
                            UNSIGNED_DIV,
                            UNSIGNED_REM,
                            MIN,
                            MAX,
                            AND,
                            OR,
                            XOR,
                            POW,
                            ATAN2,
                            HYPOT -> binary.op().name();
                };
        boolean shifts = binary.op() == BinaryOp.SHIFT_LEFT
                || binary.op() == BinaryOp.SHIFT_RIGHT
                || binary.op() == BinaryOp.UNSIGNED_SHIFT_RIGHT;
        if (shifts && shapes.isUniform(binary.right())) {
            calls.withScalar(type, operator, () -> emitter.push(binary.right()));
        } else {
            calls.binary(type, operator, vector(binary.right()));
        }
    }

    /** Division by a constant, after Granlund and Montgomery. */
    private void divide(BinaryOp op, Expr dividend, int divisor) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(divisor - 1);
        Runnable value = keep(vector(dividend));
        Runnable sign = () -> {
            value.run();
            withInt("ASHR", 31);
        };
        if (Integer.bitCount(divisor) == 1) {
            sign.run();
            withInt("AND", divisor - 1);
            calls.binary(ScalarType.I32, "ADD", value);
            withInt("ASHR", bits);
        } else {
            value.run();
            calls.convert(ScalarType.I64, "I2L");
            calls.withScalar(ScalarType.I64, "MUL", () -> code.loadConstant((1L << (31 + bits)) / divisor + 1));
            calls.withScalar(ScalarType.I64, "ASHR", () -> code.loadConstant(31L + bits));
            calls.convert(ScalarType.I32, "L2I");
            calls.binary(ScalarType.I32, "SUB", sign);
        }
        if (op != BinaryOp.DIV) {
            withInt("MUL", -divisor);
            calls.binary(ScalarType.I32, "ADD", value);
        }
        if (op == BinaryOp.FLOOR_MOD) {
            Runnable remainder = keep(code::dup);
            calls.binary(ScalarType.I32, "ADD", () -> {
                remainder.run();
                withInt("ASHR", 31);
                withInt("AND", divisor);
            });
        }
    }

    private Runnable keep(Runnable value) {
        int slot = emitter.newSlot(TypeKind.REFERENCE);
        value.run();
        code.astore(slot);
        return () -> code.aload(slot);
    }

    private void withInt(String operator, int operand) {
        calls.withScalar(ScalarType.I32, operator, () -> code.loadConstant(operand));
    }

    void compare(Expr.Compare compare) {
        String operator =
                switch (compare.op()) {
                    case UNSIGNED_LT -> "ULT";
                    case UNSIGNED_LE -> "ULE";
                    default -> compare.op().name();
                };
        emitter.pushVector(compare.left());
        calls.compare(compare.left().type(), operator, vector(compare.right()));
    }

    void select(Expr.Select select) {
        emitter.pushVector(select.ifFalse());
        calls.blend(select.type(), vector(select.ifTrue()), vector(select.condition()));
    }

    void convert(Expr.Convert convert) {
        ScalarType from = convert.operand().type();
        ScalarType to = convert.type();
        if (from == ScalarType.BOOL) {
            Const one = new Const(to, Operations.convert(to, from, 1, false));
            select(new Expr.Select(convert.operand(), one, new Const(to, 0)));
            return;
        }
        emitter.pushVector(convert.operand());
        StringBuilder name = new StringBuilder(convert.unsigned() ? "ZERO_EXTEND_" : "");
        calls.convert(
                to, name.append(letter(from)).append('2').append(letter(to)).toString());
    }

    private static char letter(ScalarType type) {
        return JvmTypes.stored(type).name().charAt(0);
    }
}
