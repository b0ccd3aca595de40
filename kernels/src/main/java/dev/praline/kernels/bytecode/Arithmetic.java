package dev.praline.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_Integer;
import static java.lang.constant.ConstantDescs.CD_Long;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Walk;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The instructions of each operation. Operands come from a callback, because some need adjusting first. */
public class Arithmetic {
    private static final ClassDesc MATH = JvmTypes.of(Math.class);
    private static final ClassDesc OPERATIONS = JvmTypes.of(Operations.class);

    protected final CodeBuilder code;
    private final Consumer<Expr> push;

    public Arithmetic(CodeBuilder code, Consumer<Expr> push) {
        this.code = code;
        this.push = push;
    }

    public void constant(Const constant) {
        switch (constant.type()) {
            case F64 -> code.loadConstant(Operations.toDouble(constant.bits()));
            case F32 -> code.loadConstant((float) Operations.toDouble(constant.bits()));
            case I64 -> code.loadConstant(constant.bits());
            default -> code.loadConstant((int) constant.bits());
        }
    }

    public void unary(Expr.Unary unary) {
        ScalarType type = unary.type();
        switch (unary.op()) {
            case NOT ->
                binary(new Expr.Binary(BinaryOp.XOR, unary.operand(), new Const(type, Operations.narrow(type, -1))));
            case NEG -> {
                push.accept(unary.operand());
                operator(type, Opcode.INEG, Opcode.LNEG, Opcode.FNEG, Opcode.DNEG);
            }
            case ABS -> {
                push.accept(unary.operand());
                code.invokestatic(MATH, "abs", MethodTypeDesc.of(JvmTypes.scalar(type), JvmTypes.scalar(type)));
            }
            default -> function(unary.op().name(), unary);
        }
        narrow(type);
    }

    /** Calls a function of doubles. */
    protected void function(String name, Expr call) {
        List<Expr> operands = Walk.operands(call);
        for (Expr operand : operands) {
            push.accept(operand);
            code.conversion(JvmTypes.loaded(call.type()), TypeKind.DOUBLE);
        }
        MethodTypeDesc signature = MethodTypeDesc.of(CD_double, Collections.nCopies(operands.size(), CD_double));
        code.invokestatic(MATH, name.toLowerCase(Locale.ROOT), signature);
        code.conversion(TypeKind.DOUBLE, JvmTypes.loaded(call.type()));
    }

    public void binary(Expr.Binary binary) {
        ScalarType type = binary.type();
        switch (binary.op()) {
            case POW, ATAN2, HYPOT -> function(binary.op().name(), binary);
            case UNSIGNED_MIN, UNSIGNED_MAX -> {
                BinaryOp signed = binary.op() == BinaryOp.UNSIGNED_MIN ? BinaryOp.MIN : BinaryOp.MAX;
                push.accept(flipSign(new Expr.Binary(signed, flipSign(binary.left()), flipSign(binary.right()))));
            }
            case UNSIGNED_DIV, UNSIGNED_REM -> {
                zeroExtended(binary.left());
                zeroExtended(binary.right());
                String name = binary.op() == BinaryOp.UNSIGNED_DIV ? "divideUnsigned" : "remainderUnsigned";
                call(type == ScalarType.I64 ? CD_Long : CD_Integer, name, type);
            }
            case SHIFT_LEFT, SHIFT_RIGHT, UNSIGNED_SHIFT_RIGHT -> shift(binary);
            default -> {
                push.accept(binary.left());
                push.accept(binary.right());
                simple(binary.op(), type);
            }
        }
        narrow(type);
    }

    private void shift(Expr.Binary binary) {
        if (binary.op() == BinaryOp.UNSIGNED_SHIFT_RIGHT) {
            zeroExtended(binary.left());
        } else {
            push.accept(binary.left());
        }
        push.accept(binary.right());
        code.conversion(JvmTypes.loaded(binary.type()), TypeKind.INT);
        switch (binary.op()) {
            case SHIFT_LEFT -> operator(binary.type(), Opcode.ISHL, Opcode.LSHL);
            case SHIFT_RIGHT -> operator(binary.type(), Opcode.ISHR, Opcode.LSHR);
            default -> operator(binary.type(), Opcode.IUSHR, Opcode.LUSHR);
        }
    }

    private void simple(BinaryOp op, ScalarType type) {
        switch (op) {
            case ADD -> operator(type, Opcode.IADD, Opcode.LADD, Opcode.FADD, Opcode.DADD);
            case SUB -> operator(type, Opcode.ISUB, Opcode.LSUB, Opcode.FSUB, Opcode.DSUB);
            case MUL -> operator(type, Opcode.IMUL, Opcode.LMUL, Opcode.FMUL, Opcode.DMUL);
            case DIV -> operator(type, Opcode.IDIV, Opcode.LDIV, Opcode.FDIV, Opcode.DDIV);
            case REM -> operator(type, Opcode.IREM, Opcode.LREM, Opcode.FREM, Opcode.DREM);
            case AND -> operator(type, Opcode.IAND, Opcode.LAND);
            case OR -> operator(type, Opcode.IOR, Opcode.LOR);
            case XOR -> operator(type, Opcode.IXOR, Opcode.LXOR);
            case FLOOR_MOD -> call(MATH, "floorMod", type);
            case MIN -> call(MATH, "min", type);
            case MAX -> call(MATH, "max", type);
            default -> throw new IllegalArgumentException(op + " takes more than one instruction");
        }
    }

    /** Jumps unless the comparison holds. */
    public void jumpUnless(Expr.Compare compare, Label target) {
        boolean unsigned = compare.op() == Comparison.UNSIGNED_LT || compare.op() == Comparison.UNSIGNED_LE;
        push.accept(unsigned ? flipSign(compare.left()) : compare.left());
        push.accept(unsigned ? flipSign(compare.right()) : compare.right());
        TypeKind kind = JvmTypes.loaded(compare.left().type());
        switch (kind) {
            case LONG -> code.lcmp();
            case FLOAT -> code.fcmpg();
            case DOUBLE -> code.dcmpg();
            default -> {}
        }
        boolean two = kind == TypeKind.INT;
        Opcode jump =
                switch (compare.op()) {
                    case EQ -> two ? Opcode.IF_ICMPNE : Opcode.IFNE;
                    case NE -> two ? Opcode.IF_ICMPEQ : Opcode.IFEQ;
                    case LT, UNSIGNED_LT -> two ? Opcode.IF_ICMPGE : Opcode.IFGE;
                    case LE, UNSIGNED_LE -> two ? Opcode.IF_ICMPGT : Opcode.IFGT;
                };
        code.branch(jump, target);
    }

    public void convert(Expr.Convert convert) {
        ScalarType from = convert.operand().type();
        ScalarType to = convert.type();
        TypeKind kind = JvmTypes.loaded(from);
        if (to == ScalarType.BOOL) {
            push.accept(new Expr.Compare(Comparison.NE, convert.operand(), new Const(from, 0)));
            return;
        }
        push.accept(convert.operand());
        if (convert.unsigned() && from.isFloat() && !to.isFloat()) {
            code.conversion(kind, TypeKind.DOUBLE);
            code.invokestatic(OPERATIONS, "doubleToUnsigned", MethodTypeDesc.of(CD_long, CD_double));
            kind = TypeKind.LONG;
        } else if (convert.unsigned() && from == ScalarType.I64 && to.isFloat()) {
            String name = to == ScalarType.F32 ? "unsignedToFloat" : "unsignedToDouble";
            code.invokestatic(OPERATIONS, name, MethodTypeDesc.of(JvmTypes.scalar(to), CD_long));
            kind = JvmTypes.loaded(to);
        } else if (convert.unsigned() && kind == TypeKind.INT) {
            code.i2l().loadConstant(Operations.zeroExtend(from, -1)).land();
            kind = TypeKind.LONG;
        }
        code.conversion(kind, JvmTypes.loaded(to));
        narrow(to);
    }

    /** Maps the unsigned order onto the signed one, and back. */
    private static Expr flipSign(Expr value) {
        return new Expr.Binary(BinaryOp.XOR, value, Operations.neutral(BinaryOp.MAX, value.type()));
    }

    private void zeroExtended(Expr value) {
        push.accept(value);
        if (value.type().bytes() < Integer.BYTES) {
            code.loadConstant((int) Operations.zeroExtend(value.type(), -1)).iand();
        }
    }

    private void narrow(ScalarType type) {
        if (type == ScalarType.I8) {
            code.i2b();
        } else if (type == ScalarType.I16) {
            code.i2s();
        }
    }

    private void call(ClassDesc owner, String name, ScalarType type) {
        ClassDesc operand = type == ScalarType.BOOL ? CD_int : JvmTypes.scalar(type);
        code.invokestatic(owner, name, MethodTypeDesc.of(operand, operand, operand));
    }

    /** The opcodes are those for int, long, float and double. */
    private void operator(ScalarType type, Opcode... opcodes) {
        int position =
                switch (type) {
                    case I64 -> 1;
                    case F32 -> 2;
                    case F64 -> 3;
                    default -> 0;
                };
        code.with(OperatorInstruction.of(opcodes[position]));
    }
}
