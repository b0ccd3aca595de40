package dev.praline.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.praline.kernels.bytecode.ClassFiles;
import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.bytecode.ScalarEmitter;
import dev.praline.kernels.ir.Names;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.optimise.LaneLoop;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Optional;

/** Turns a plan into a hidden class, which is unloaded once nothing uses it. */
final class KernelClassWriter {
    static final ClassDesc FRAME = JvmTypes.of(Frame.class);
    static final ClassDesc GENERATED = ClassDesc.of(KernelCode.class.getPackageName(), "GeneratedKernel");

    /** C2 does not inline a method with more bytes of code. */
    private static final int INLINING_LIMIT = 325;

    private KernelClassWriter() {}

    /** Empty if the code is more than a JVM method can hold. */
    static Optional<KernelCode> write(MethodLayout layout) {
        return ClassFiles.build(GENERATED, type -> members(type, layout)).map(KernelClassWriter::load);
    }

    private static KernelCode load(byte[] bytes) {
        return ClassFiles.instantiate(MethodHandles.lookup(), bytes, KernelCode.class);
    }

    private static void members(ClassBuilder type, MethodLayout layout) {
        List<LaneLoop> laneLoops = layout.laneLoops;
        ClassFiles.implement(type, KernelCode.class);
        type.withMethodBody(
                "run",
                MethodTypeDesc.of(CD_void, FRAME),
                ClassFile.ACC_PUBLIC,
                code -> new DriverEmitter(code, layout).method());
        for (int number = 0; number < laneLoops.size(); number++) {
            LaneLoop loop = laneLoops.get(number);
            type.withMethodBody(
                    laneMethod(number),
                    LaneEmitter.signature(loop),
                    ClassFile.ACC_STATIC,
                    code -> new LaneEmitter(code, loop, new Names(layout.nest)).method());
        }
        for (int number = 0; number < layout.outlined.size(); number++) {
            Stmt.For loop = layout.outlined.get(number);
            type.withMethodBody(
                    loopMethod(number),
                    LoopEmitter.signature(loop),
                    ClassFile.ACC_STATIC,
                    code -> new LoopEmitter(code, layout).method(loop));
        }
    }

    /** Inlined, a loop would be compiled twice, and with less room for the calls that it must inline itself. */
    static void preventInlining(CodeBuilder code) {
        for (int i = 0; i < INLINING_LIMIT; i++) {
            code.nop();
        }
    }

    static String loopMethod(int number) {
        return "loop".concat(Integer.toString(number));
    }

    static String laneMethod(int number) {
        return "lanes".concat(Integer.toString(number));
    }

    /** Whether a loop can run for long. An innermost counted loop cannot, and a poll would hinder C2 there. */
    static boolean polls(Stmt loop) {
        return !(loop instanceof Stmt.For counted) || Walk.containsLoop(counted.body());
    }

    /** Starts a counter, and returns what writes a step of it. */
    static Runnable pollEvery(int period, ScalarEmitter emitter, CodeBuilder code, int frameSlot) {
        int counter = emitter.newSlot(TypeKind.INT);
        code.iconst_0().istore(counter);
        return () -> {
            Label notYet = code.newLabel();
            code.iinc(counter, 1).iload(counter).loadConstant(period - 1).iand().ifne(notYet);
            code.aload(frameSlot).invokevirtual(FRAME, "poll", MTD_void).labelBinding(notYet);
        };
    }
}
