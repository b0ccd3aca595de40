package dev.praline.kernels.tornado;

import static java.lang.constant.ConstantDescs.CD_Integer;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.bytecode.ScalarEmitter;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.kernels.ir.Walk;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import uk.ac.manchester.tornado.api.math.TornadoMath;

/** Writes the method of a task, with the scalar emitter that the cpu device uses. */
final class TaskEmitter extends ScalarEmitter {
    private static final int CONTEXT = 0;
    private static final int INTEGERS = 1;
    private static final int REALS = 2;
    private static final int FIRST_ARENA = 3;

    private final Portable kernel;

    TaskEmitter(CodeBuilder code, Portable kernel) {
        super(code, TaskWriter.SIGNATURE.parameterCount());
        this.kernel = kernel;
    }

    void method() {
        // TornadoVM takes the names of parameters from the debugging table.
        for (int slot = 0; slot < TaskWriter.SIGNATURE.parameterCount(); slot++) {
            code.localVariable(
                    slot,
                    "parameter" + slot,
                    TaskWriter.SIGNATURE.parameterType(slot),
                    code.startLabel(),
                    code.endLabel());
        }
        code.aload(CONTEXT).getfield(TaskWriter.SIGNATURE.parameterType(CONTEXT), "globalIdx", CD_Integer);
        code.invokevirtual(CD_Integer, "intValue", MethodTypeDesc.of(CD_int));
        define(kernel.item());
        int position = 0;
        for (Var scalar : kernel.scalars()) {
            boolean real = scalar.type().isFloat();
            TypeKind kind = real ? TypeKind.DOUBLE : TypeKind.LONG;
            code.aload(real ? REALS : INTEGERS).loadConstant(position++);
            get(real ? REALS : INTEGERS, kind.upperBound());
            code.conversion(kind, JvmTypes.loaded(scalar.type()));
            define(scalar);
        }
        block(kernel.body());
        code.return_();
    }

    private void get(int parameter, ClassDesc element) {
        code.invokevirtual(TaskWriter.SIGNATURE.parameterType(parameter), "get", MethodTypeDesc.of(element, CD_int));
    }

    private static ClassDesc element(ArrayVar array) {
        return JvmTypes.stored(Arenas.TYPES.get(Arenas.position(array.element())))
                .upperBound();
    }

    private static int arena(ArrayVar array) {
        return FIRST_ARENA + Arenas.position(array.element());
    }

    @Override
    protected void load(Expr.Load load) {
        code.aload(arena(load.array()));
        push(load.index());
        get(arena(load.array()), element(load.array()));
    }

    @Override
    protected void store(Stmt.Store store) {
        code.aload(arena(store.array()));
        push(store.index());
        push(store.value());
        code.invokevirtual(
                TaskWriter.SIGNATURE.parameterType(arena(store.array())),
                "set",
                MethodTypeDesc.of(CD_void, CD_int, element(store.array())));
    }

    @Override
    public void push(Expr expr) {
        String function = expr instanceof Expr.Unary unary && unary.type().isFloat() && unary.op() != UnaryOp.NEG
                ? unary.op().name()
                : expr instanceof Expr.Binary binary && (binary.op() == BinaryOp.POW || binary.op() == BinaryOp.ATAN2)
                        ? binary.op().name()
                        : null;
        if (function == null) {
            super.push(expr);
            return;
        }
        List<Expr> operands = Walk.operands(expr);
        operands.forEach(this::push);
        ClassDesc type = JvmTypes.scalar(expr.type());
        code.invokestatic(
                JvmTypes.of(TornadoMath.class),
                function.toLowerCase(Locale.ROOT),
                MethodTypeDesc.of(type, Collections.nCopies(operands.size(), type)));
    }

    @Override
    protected void allocate(Stmt.Allocate allocate) {
        throw new IllegalArgumentException("a grid kernel does not allocate");
    }

    @Override
    protected void fail(Stmt.Check check) {
        throw new IllegalArgumentException("portable code has no checks");
    }
}
