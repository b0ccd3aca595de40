package dev.praline.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes a scalar loop as a method of its own, which returns whether all checks held. */
final class LoopEmitter extends FrameEmitter {
    private static final int UPPER = 0;

    LoopEmitter(CodeBuilder code, MethodLayout layout) {
        super(code, layout);
    }

    /** The variables that the method takes after the upper bound and the frame, the index first. */
    static Set<Var> scalarInputs(Stmt.For loop) {
        Set<Var> inputs = new LinkedHashSet<>(List.of(loop.index()));
        inputs.addAll(Uses.of(loop.body()).variables());
        return inputs;
    }

    static MethodTypeDesc signature(Stmt.For loop) {
        List<ClassDesc> parameters = new ArrayList<>(List.of(CD_int, KernelClassWriter.FRAME));
        for (Var input : scalarInputs(loop)) {
            parameters.add(JvmTypes.scalar(input.type()));
        }
        for (ArrayVar input : Uses.of(loop.body()).arrays()) {
            parameters.add(JvmTypes.array(input.element()));
        }
        return MethodTypeDesc.of(CD_boolean, parameters);
    }

    void method(Stmt.For loop) {
        Uses uses = Uses.of(loop.body());
        for (Var input : scalarInputs(loop)) {
            declare(input, JvmTypes.loaded(input.type()));
        }
        for (ArrayVar input : uses.arrays()) {
            declare(input);
        }
        KernelClassWriter.preventInlining(code);
        startPolling();
        if (!layout.hasVectorForm(loop)) {
            // The caller counts this whole nest as one step towards its next poll.
            code.aload(FRAME).invokevirtual(KernelClassWriter.FRAME, "poll", ConstantDescs.MTD_void);
        }
        iterateHere(loop, UPPER);
        int position = 0;
        for (Var folded : uses.changed()) {
            element("folded", CD_long, position++);
            pushBits(folded);
            code.lastore();
        }
        code.iconst_1().ireturn();
    }

    @Override
    void leave() {
        code.iconst_0().ireturn();
    }
}
