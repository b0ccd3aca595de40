package dev.praline.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.bytecode.ScalarEmitter;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.optimise.LaneLoop;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** Writes scalar code that reports to a {@link Frame}. */
abstract class FrameEmitter extends ScalarEmitter {
    /** The slot of the frame. */
    static final int FRAME = 1;

    private static final int POLL_PERIOD = 1 << 10;

    private static final ClassDesc PACER = JvmTypes.of(Pacer.class);
    private static final ClassDesc SCALAR_TYPE = JvmTypes.of(ScalarType.class);

    final MethodLayout layout;
    private Runnable poll;

    FrameEmitter(CodeBuilder code, MethodLayout layout) {
        super(code, FRAME + 1);
        this.layout = layout;
    }

    /** Returns from the method after a failed check. */
    abstract void leave();

    /** Starts the one counter that all loops of the method share. */
    final void startPolling() {
        poll = KernelClassWriter.pollEvery(POLL_PERIOD, this, code, FRAME);
    }

    final CodeBuilder element(String field, ClassDesc type, int position) {
        return code.aload(FRAME)
                .getfield(KernelClassWriter.FRAME, field, type.arrayType())
                .loadConstant(position);
    }

    @Override
    protected void fail(Stmt.Check check) {
        code.aload(FRAME).loadConstant(check.site());
        code.loadConstant(check.details().size()).newarray(TypeKind.LONG);
        storeBits(check.details());
        code.invokevirtual(KernelClassWriter.FRAME, "fail", MethodTypeDesc.of(CD_void, CD_int, CD_long.arrayType()));
        leave();
    }

    @Override
    protected Runnable enterLoop(Stmt loop) {
        return KernelClassWriter.polls(loop) ? poll : () -> {};
    }

    @Override
    protected void allocate(Stmt.Allocate allocate) {
        ScalarType element = allocate.array().element();
        code.aload(FRAME)
                .loadConstant(layout.locals.indexOf(allocate.array()))
                .getstatic(SCALAR_TYPE, element.name(), SCALAR_TYPE);
        push(allocate.length());
        code.invokevirtual(KernelClassWriter.FRAME, "local", MethodTypeDesc.of(CD_Object, CD_int, SCALAR_TYPE, CD_int));
        code.checkcast(JvmTypes.array(element));
    }

    @Override
    protected void iterate(Stmt.For loop, int upperSlot) {
        for (int number = 0; number < layout.laneLoops.size(); number++) {
            if (layout.laneLoops.get(number).index().equals(loop.index())) {
                runVectors(number, upperSlot);
            }
        }
        for (int number = 0; number < layout.outlined.size(); number++) {
            if (layout.outlined.get(number) == loop) {
                call(number, loop, upperSlot);
                return;
            }
        }
        iterateHere(loop, upperSlot);
    }

    final void iterateHere(Stmt.For loop, int upperSlot) {
        super.iterate(loop, upperSlot);
    }

    private void call(int number, Stmt.For loop, int upperSlot) {
        Label end = code.newLabel();
        Label passed = code.newLabel();
        code.iload(slot(loop.index())).iload(upperSlot).if_icmpge(end);
        code.iload(upperSlot).aload(FRAME);
        LoopEmitter.scalarInputs(loop).forEach(this::push);
        Uses.of(loop.body()).arrays().forEach(this::pushArray);
        code.invokestatic(
                KernelClassWriter.GENERATED, KernelClassWriter.loopMethod(number), LoopEmitter.signature(loop));
        code.ifne(passed);
        leave();
        code.labelBinding(passed);
        int position = 0;
        for (Var folded : Uses.of(loop.body()).changed()) {
            element("folded", CD_long, position++).laload();
            fromBits(folded.type());
            code.storeLocal(JvmTypes.loaded(folded.type()), slot(folded));
        }
        code.labelBinding(end);
    }

    private void runVectors(int number, int upperSlot) {
        LaneLoop loop = layout.laneLoops.get(number);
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
        code.invokestatic(
                KernelClassWriter.GENERATED, KernelClassWriter.laneMethod(number), LaneEmitter.signature(loop));
        code.istore(index).aload(pacer).iload(index);
        code.invokevirtual(PACER, "continuesAt", MethodTypeDesc.of(CD_boolean, CD_int))
                .ifne(top);
        code.labelBinding(end);
    }
}
