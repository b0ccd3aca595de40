package dev.praline.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_Double;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.bytecode.ScalarEmitter;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** Writes scalar code that reports to a {@link Frame}. */
abstract class FrameEmitter extends ScalarEmitter {
    /** The slot of the frame. */
    static final int FRAME = 1;

    private static final int POLL_PERIOD = 1 << 10;

    private Runnable poll;

    FrameEmitter(CodeBuilder code) {
        super(code, FRAME + 1);
    }

    /** Returns from the method after a failed check. */
    abstract void leave();

    /** Starts the one counter that all loops of the method share. */
    final void startPolling() {
        poll = RoutineWriter.pollEvery(POLL_PERIOD, this, code, FRAME);
    }

    final CodeBuilder element(String field, ClassDesc type, int position) {
        return code.aload(FRAME)
                .getfield(RoutineWriter.FRAME, field, type.arrayType())
                .loadConstant(position);
    }

    final void fromBits(ScalarType type) {
        if (type.isFloat()) {
            code.invokestatic(CD_Double, "longBitsToDouble", MethodTypeDesc.of(CD_double, CD_long));
        }
        code.conversion(type.isFloat() ? TypeKind.DOUBLE : TypeKind.LONG, JvmTypes.loaded(type));
    }

    final void pushBits(Expr value) {
        push(value);
        code.conversion(JvmTypes.loaded(value.type()), value.type().isFloat() ? TypeKind.DOUBLE : TypeKind.LONG);
        if (value.type().isFloat()) {
            code.invokestatic(CD_Double, "doubleToRawLongBits", MethodTypeDesc.of(CD_long, CD_double));
        }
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
        leave();
    }

    @Override
    protected Runnable enterLoop(Stmt loop) {
        return RoutineWriter.polls(loop) ? poll : () -> {};
    }
}
