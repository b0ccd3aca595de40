package dev.praline.kernels.host;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.bytecode.ScalarEmitter;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.runtime.Buffer;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes scalar code over buffers, and the steps that change which buffer a variable holds. */
abstract class BufferEmitter extends ScalarEmitter {
    /** The slot of the run. */
    static final int RUN = 1;

    private static final ClassDesc BUFFER = HostClass.BUFFER;
    private static final ClassDesc SCALAR_TYPE = JvmTypes.of(ScalarType.class);

    private final Map<ArrayVar, Integer> buffers = new HashMap<>();

    BufferEmitter(CodeBuilder code) {
        super(code, RUN + 1);
    }

    /** Gives a variable the next slot. */
    final int declareBuffer(ArrayVar variable) {
        buffers.put(variable, newSlot(TypeKind.REFERENCE));
        return buffers.get(variable);
    }

    final CodeBuilder pushBuffer(ArrayVar variable) {
        return code.aload(buffers.get(variable));
    }

    /** Fills the start of the array of buffers on the stack, and leaves it there. */
    final void storeBuffers(List<ArrayVar> variables) {
        for (int position = 0; position < variables.size(); position++) {
            code.dup().loadConstant(position);
            pushBuffer(variables.get(position)).aastore();
        }
    }

    /** The elements are fetched anew for each stretch of scalar code, since a launch may have moved them to a device. */
    final void plain(List<Stmt> statements) {
        Uses uses = Uses.of(statements);
        for (ArrayVar array : uses.arrays()) {
            ClassDesc kind = JvmTypes.of(Buffer.classOf(array.element()));
            String accessor = uses.stored().contains(array) ? "write" : "read";
            pushBuffer(array).checkcast(kind);
            code.invokevirtual(kind, accessor, MethodTypeDesc.of(JvmTypes.array(array.element())));
            code.astore(declare(array));
        }
        statements(statements);
    }

    @Override
    protected final void allocate(Stmt.Allocate allocate) {
        push(allocate.length());
        code.newarray(JvmTypes.stored(allocate.array().element()));
    }

    final void allocate(HostStep.Allocate allocate) {
        code.aload(RUN).getstatic(SCALAR_TYPE, allocate.variable().element().name(), SCALAR_TYPE);
        push(allocate.length());
        code.invokevirtual(HostClass.RUN, "allocate", MethodTypeDesc.of(BUFFER, SCALAR_TYPE, CD_int));
        code.astore(declareBuffer(allocate.variable()));
    }

    final void share(HostStep.Share share) {
        pushBuffer(share.source()).dup().invokevirtual(BUFFER, "retain", MTD_void);
        code.astore(declareBuffer(share.variable()));
    }

    final void move(HostStep.Move move) {
        for (ArrayVar source : move.sources()) {
            pushBuffer(source);
        }
        for (ArrayVar target : move.targets().reversed()) {
            code.astore(buffers.get(target));
        }
    }

    final void release(ArrayVar variable) {
        code.aload(RUN);
        pushBuffer(variable).invokevirtual(HostClass.RUN, "release", MethodTypeDesc.of(CD_void, BUFFER));
    }

    /** Replaces a buffer by what a method of the run makes of it and some ints, and notes whether that is another. */
    final void replace(Var isMoved, ArrayVar variable, String method, List<Expr> ints) {
        List<ClassDesc> parameters = new ArrayList<>(List.of(BUFFER));
        pushBuffer(variable).aload(RUN);
        pushBuffer(variable);
        for (Expr argument : ints) {
            push(argument);
            parameters.add(CD_int);
        }
        code.invokevirtual(HostClass.RUN, method, MethodTypeDesc.of(BUFFER, parameters));
        Label same = code.newLabel();
        Label end = code.newLabel();
        code.dup().astore(buffers.get(variable)).if_acmpeq(same);
        code.iconst_1().goto_(end).labelBinding(same).iconst_0().labelBinding(end);
        define(isMoved);
    }
}
