package dev.praline.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.optimise.LaneLoop;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;

/** Writes {@link Routine#run}: the code of a plan, in which a vector loop is two calls. */
final class DriverEmitter extends FrameEmitter {
    private static final ClassDesc PACER = JvmTypes.of(Pacer.class);
    private static final ClassDesc SCALAR_TYPE = JvmTypes.of(ScalarType.class);

    private final Kernel nest;
    private final List<LaneLoop> laneLoops;
    private int allocations;

    DriverEmitter(CodeBuilder code, Kernel nest, List<LaneLoop> laneLoops) {
        super(code);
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
        startPolling();
        block(nest.body());
        for (int position = 0; position < nest.reductions().size(); position++) {
            element("results", CD_long, position);
            pushBits(nest.reductions().get(position).variable());
            code.lastore();
        }
        code.return_();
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
    void leave() {
        code.return_();
    }

    @Override
    protected void iterate(Stmt.For loop, int upperSlot) {
        for (int number = 0; number < laneLoops.size(); number++) {
            if (laneLoops.get(number).index().equals(loop.index())) {
                runVectors(number, upperSlot);
                runTwin(number, loop, upperSlot);
                return;
            }
        }
        super.iterate(loop, upperSlot);
    }

    private void runTwin(int number, Stmt.For loop, int upperSlot) {
        Label end = code.newLabel();
        Label passed = code.newLabel();
        code.iload(slot(loop.index())).iload(upperSlot).if_icmpge(end);
        code.iload(upperSlot).aload(FRAME);
        TwinEmitter.scalarInputs(loop).forEach(this::push);
        Uses.of(loop.body()).arrays().forEach(this::pushArray);
        code.invokestatic(RoutineWriter.GENERATED, RoutineWriter.twinMethod(number), TwinEmitter.signature(loop));
        code.ifne(passed).return_().labelBinding(passed);
        int position = 0;
        for (Var folded : Uses.of(loop.body()).changed()) {
            element("folded", CD_long, position++).laload();
            fromBits(folded.type());
            code.storeLocal(JvmTypes.loaded(folded.type()), slot(folded));
        }
        code.labelBinding(end);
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
        code.aload(pacer).getfield(PACER, "start", CD_int).istore(index);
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
