package dev.praline.kernels.host;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Optional;

/** Writes the sequential loops and the checks of host code, and a {@link LoopMethod} as a whole. */
class SequenceEmitter extends BufferEmitter {
    static final ClassDesc FAILURE = JvmTypes.of(FailedCheck.class);
    static final ClassDesc LONGS = CD_long.arrayType();
    private static final int POLL_PERIOD = 1 << 12;

    final HostClass type;

    /** The slot that counts turns, so that a long loop can be stopped. */
    private int turns;

    /** Whether long loops get methods of their own. */
    private final boolean splitsLoops;

    SequenceEmitter(CodeBuilder code, HostClass type, boolean splitsLoops) {
        super(code);
        this.type = type;
        this.splitsLoops = splitsLoops;
    }

    final void loopMethod(LoopMethod method) {
        for (Var scalar : method.scalars()) {
            declare(scalar, JvmTypes.loaded(scalar.type()));
        }
        for (ArrayVar array : method.arrays()) {
            declare(array);
        }
        if (method.loop() instanceof Stmt.While loop
                && !Walk.containsLoop(loop.body())
                && !Walk.containsLoop(loop.header())) {
            inBatches(loop);
        } else {
            super.statement(method.loop());
        }
        field("changed", LONGS);
        storeBits(method.changed());
        code.pop().iload(turns).ireturn();
    }

    /** Polls between batches of turns. A batch is a counted loop without a call, which C2 compiles best. */
    private void inBatches(Stmt.While loop) {
        int turn = newSlot(TypeKind.INT);
        Label end = code.newLabel();
        Label batch = code.newBoundLabel();
        code.iconst_0().istore(turn);
        Label top = code.newBoundLabel();
        statements(loop.header());
        jumpUnless(loop.condition(), end);
        block(loop.body());
        code.iinc(turn, 1).iload(turn).loadConstant(POLL_PERIOD).if_icmplt(top);
        code.aload(RUN).invokevirtual(HostClass.RUN, "poll", MTD_void);
        code.goto_(batch).labelBinding(end);
    }

    final void startCountingTurns() {
        turns = newSlot(TypeKind.INT);
        code.iconst_0().istore(turns);
    }

    final void field(String name, ClassDesc kind) {
        code.aload(RUN).getfield(HostClass.RUN, name, kind);
    }

    @Override
    protected final void statement(Stmt statement) {
        Optional<LoopMethod> method = splitsLoops ? LoopMethod.of(statement) : Optional.empty();
        if (method.isPresent()) {
            call(method.get());
        } else {
            super.statement(statement);
        }
    }

    private void call(LoopMethod method) {
        code.iload(turns).aload(RUN);
        method.scalars().forEach(this::push);
        method.arrays().forEach(this::pushArray);
        code.invokestatic(HostClass.NAME, LoopMethod.name(type.linkage().add(method)), method.signature());
        code.istore(turns);
        for (int position = 0; position < method.changed().size(); position++) {
            Var variable = method.changed().get(position);
            field("changed", LONGS);
            code.loadConstant(position).laload();
            fromBits(variable.type());
            code.storeLocal(JvmTypes.loaded(variable.type()), slot(variable));
        }
    }

    /** An innermost counted loop cannot run for long, and a poll would hinder C2 there. */
    @Override
    protected final Runnable enterLoop(Stmt loop) {
        return loop instanceof Stmt.For counted && !Walk.containsLoop(counted.body())
                ? super.enterLoop(loop)
                : this::countTurn;
    }

    final void countTurn() {
        Label notYet = code.newLabel();
        code.iinc(turns, 1).iload(turns).loadConstant(POLL_PERIOD - 1).iand().ifne(notYet);
        code.aload(RUN).invokevirtual(HostClass.RUN, "poll", MTD_void).labelBinding(notYet);
    }

    @Override
    protected final void fail(Stmt.Check check) {
        if (check.site() == HostProgram.REQUIREMENT) {
            code.iconst_0().ireturn();
            return;
        }
        code.loadConstant(check.site()).loadConstant(check.details().size()).newarray(TypeKind.LONG);
        storeBits(check.details());
        code.invokestatic(HostClass.RUN, "fail", MethodTypeDesc.of(FAILURE, CD_int, LONGS))
                .athrow();
    }
}
