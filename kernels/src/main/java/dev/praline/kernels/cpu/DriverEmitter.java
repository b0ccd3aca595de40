package dev.praline.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_long;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import java.lang.classfile.CodeBuilder;

/** Writes {@link KernelCode#run}: the code of a plan, apart from the loops that are methods of their own. */
final class DriverEmitter extends FrameEmitter {

    private final Kernel nest;

    DriverEmitter(CodeBuilder code, MethodLayout layout) {
        super(code, layout);
        this.nest = layout.nest;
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
    void leave() {
        code.return_();
    }
}
