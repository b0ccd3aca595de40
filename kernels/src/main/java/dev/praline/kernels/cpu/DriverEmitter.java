package dev.praline.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_Double;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.bytecode.ScalarEmitter;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.optimise.LaneLoop;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;

/** Writes {@link Routine#run}: all the scalar code of a plan, and the calls of its vector loops. */
final class DriverEmitter extends ScalarEmitter {
    private static final ClassDesc PACER = JvmTypes.of(Pacer.class);
    private static final ClassDesc SCALAR_TYPE = JvmTypes.of(ScalarType.class);
    private static final int FRAME = 1;
    private static final int POLL_PERIOD = 1 << 10;

    private final Kernel nest;
    private final List<LaneLoop> laneLoops;
    private int allocations;
    private Runnable poll;

    DriverEmitter(CodeBuilder code, Kernel nest, List<LaneLoop> laneLoops) {
        super(code, FRAME + 1);
        this.nest = nest;
        this.laneLoops = laneLoops;
    }

    void method() {
        for (int position = 0; position < nest.scalars().size(); position++) {
            Var scalar = nest.scalars().get(position);
            element("scalars", CD_long, position).laload();
            fromBits(scalar.type());
            define(scalar);
        }
        for (int position = 0; position < nest.arrays().size(); position++) {
            ArrayVar array = nest.arrays().get(position);
            element("arrays", CD_Object, position).aaload();
            code.checkcast(JvmTypes.array(array.element())).astore(declare(array));
        }
        for (Kernel.Reduction reduction : nest.reductions()) {
            push(Operations.neutral(reduction.op(), reduction.variable().type()));
            define(reduction.variable());
        }
        poll = RoutineWriter.pollEvery(POLL_PERIOD, this, code, FRAME);
        block(nest.body());
        for (int position = 0; position < nest.reductions().size(); position++) {
            element("results", CD_long, position);
            pushBits(nest.reductions().get(position).variable());
            code.lastore();
        }
        code.return_();
    }

    private CodeBuilder element(String field, ClassDesc type, int position) {
        return code.aload(FRAME)
                .getfield(RoutineWriter.FRAME, field, type.arrayType())
                .loadConstant(position);
    }

    private void fromBits(ScalarType type) {
        if (type.isFloat()) {
            code.invokestatic(CD_Double, "longBitsToDouble", MethodTypeDesc.of(CD_double, CD_long));
        }
        code.conversion(type.isFloat() ? TypeKind.DOUBLE : TypeKind.LONG, JvmTypes.loaded(type));
    }

    private void pushBits(Expr value) {
        push(value);
        code.conversion(JvmTypes.loaded(value.type()), value.type().isFloat() ? TypeKind.DOUBLE : TypeKind.LONG);
        if (value.type().isFloat()) {
            code.invokestatic(CD_Double, "doubleToRawLongBits", MethodTypeDesc.of(CD_long, CD_double));
        }
    }

    @Override
    protected void allocate(Stmt.Allocate allocate) {
        ScalarType element = allocate.array().element();
        code.aload(FRAME).loadConstant(allocations++).getstatic(SCALAR_TYPE, element.name(), SCALAR_TYPE);
        push(allocate.length());
        code.invokevirtual(RoutineWriter.FRAME, "local", MethodTypeDesc.of(CD_Object, CD_int, SCALAR_TYPE, CD_int));
        code.checkcast(JvmTypes.array(element));
    }

    @Override
    protected void fail(Stmt.Check check) {
        code.aload(FRAME).loadConstant(check.site());
        code.loadConstant(check.details().size()).newarray(TypeKind.LONG);
        for (int position = 0; position < check.details().size(); position++) {
            code.dup().loadConstant(position);
            pushBits(check.details().get(position));
            code.lastore();
        }
        code.invokevirtual(RoutineWriter.FRAME, "fail", MethodTypeDesc.of(CD_void, CD_int, CD_long.arrayType()));
        code.return_();
    }

    @Override
    protected Runnable enterLoop(Stmt loop) {
        return RoutineWriter.polls(loop) ? poll : () -> {};
    }

    @Override
    protected void beforeIterations(Stmt.For loop, int upperSlot) {
        for (int number = 0; number < laneLoops.size(); number++) {
            if (laneLoops.get(number).index().equals(loop.index())) {
                runVectors(number, upperSlot);
            }
        }
    }

    private void runVectors(int number, int upperSlot) {
        LaneLoop loop = laneLoops.get(number);
        int index = slot(loop.index());
        int pacer = newSlot(TypeKind.REFERENCE);
        Label end = code.newLabel();
        code.iload(upperSlot).iload(index).isub().loadConstant(loop.lanes()).if_icmplt(end);
        element("pacers", PACER, number).aaload().astore(pacer);
        Label top = code.newBoundLabel();
        code.aload(pacer).iload(index).iload(upperSlot);
        code.invokevirtual(PACER, "admits", MethodTypeDesc.of(CD_boolean, CD_int, CD_int))
                .ifeq(end);
        code.aload(FRAME).aload(pacer).getfield(PACER, "limit", CD_int);
        for (Var input : LaneEmitter.scalarInputs(loop)) {
            push(input);
        }
        for (ArrayVar input : LaneEmitter.arrayInputs(loop)) {
            pushArray(input);
        }
        code.invokestatic(RoutineWriter.GENERATED, RoutineWriter.laneMethod(number), LaneEmitter.signature(loop));
        code.istore(index).aload(pacer).iload(index);
        code.invokevirtual(PACER, "continuesAt", MethodTypeDesc.of(CD_boolean, CD_int))
                .ifne(top);
        code.labelBinding(end);
    }
}
