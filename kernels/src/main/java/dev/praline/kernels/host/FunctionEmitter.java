package dev.praline.kernels.host;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.External;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.runtime.DeviceException;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;

/** Writes one function of a host program as a method. */
final class FunctionEmitter extends SequenceEmitter {
    private static final ClassDesc SITE = JvmTypes.of(LaunchSite.class);
    private static final ClassDesc EXTERNAL = JvmTypes.of(External.class);
    private static final ClassDesc BUFFERS = HostClass.BUFFER.arrayType();
    private static final int CALLS_LEFT = 0;

    /** A plain loop does this much in about the time that a launch and a short vector loop take. */
    private static final double LEAST_LAUNCHED_WORK = 1500;

    /** A kernel with fewer statements is sure to fit a JVM method. */
    private static final int MOST_SURE_STATEMENTS = 600;

    private final HostMethod function;

    /** Whether the code at hand may run more than once in a run. */
    private boolean isRepeated;

    FunctionEmitter(CodeBuilder code, HostClass type, int number) {
        // The other functions recurse, and so are called often enough to be compiled as a whole.
        super(code, type, number == 0);
        function = type.program().functions().get(number);
        isRepeated = number > 0;
    }

    /** Writes {@link HostCode.Entry#enter}. */
    void entry() {
        int scalars = newSlot(TypeKind.REFERENCE);
        int arrays = newSlot(TypeKind.REFERENCE);
        code.aload(RUN).getfield(HostClass.RUN, "mostCalls", CD_int).istore(CALLS_LEFT);
        code.aload(scalars);
        defineFromBits(function.parameters().scalars(), 0);
        code.aload(arrays);
        defineBuffers(function.parameters().arrays());
        body(0);
        code.iconst_1().ireturn();
    }

    void function() {
        for (Var scalar : function.parameters().scalars()) {
            declare(scalar, JvmTypes.loaded(scalar.type()));
        }
        function.parameters().arrays().forEach(this::declareBuffer);
        code.aload(RUN).iload(CALLS_LEFT).invokevirtual(HostClass.RUN, "enter", MethodTypeDesc.of(CD_void, CD_int));
        body(1);
        List<Expr> results = function.results().scalars();
        if (results.isEmpty()) {
            code.return_();
        } else {
            push(results.getFirst());
            code.return_(JvmTypes.loaded(results.getFirst().type()));
        }
    }

    /** @param returned how many of the scalar results the method returns itself */
    private void body(int returned) {
        startCountingTurns();
        steps(function.body());
        List<Expr> scalars = function.results().scalars();
        field("scalars", LONGS);
        storeBits(scalars.subList(Math.min(returned, scalars.size()), scalars.size()));
        code.pop();
        field("arrays", BUFFERS);
        storeBuffers(function.results().arrays());
        code.pop();
    }

    /** Declares variables from the array of longs on the stack, which it removes. */
    private void defineFromBits(List<Var> variables, int first) {
        for (int position = first; position < variables.size(); position++) {
            code.dup().loadConstant(position - first).laload();
            fromBits(variables.get(position).type());
            define(variables.get(position));
        }
        code.pop();
    }

    /** The same for buffers. */
    private void defineBuffers(List<ArrayVar> variables) {
        for (int position = 0; position < variables.size(); position++) {
            code.dup().loadConstant(position).aaload().astore(declareBuffer(variables.get(position)));
        }
        code.pop();
    }

    private void steps(List<HostStep> steps) {
        List<Stmt> pending = new ArrayList<>();
        for (HostStep step : steps) {
            if (step instanceof HostStep.Plain plain) {
                pending.add(plain.statement());
            } else {
                plain(pending);
                pending.clear();
                step(step);
            }
        }
        plain(pending);
    }

    private void step(HostStep step) {
        switch (step) {
            case HostStep.Plain plain -> plain(List.of(plain.statement()));
            case HostStep.Branch branch -> {
                Label otherwise = code.newLabel();
                Label end = code.newLabel();
                jumpUnless(branch.condition(), otherwise);
                scoped(() -> steps(branch.then()));
                code.goto_(end).labelBinding(otherwise);
                scoped(() -> steps(branch.otherwise()));
                code.labelBinding(end);
            }
            case HostStep.Count count -> {
                push(count.lower());
                define(count.index());
                Expr goesOn = new Expr.Compare(Comparison.LT, count.index(), count.upper());
                Stmt next = new Stmt.Assign(count.index(), new Expr.Binary(BinaryOp.ADD, count.index(), Extents.ONE));
                List<HostStep> body = new ArrayList<>(count.body());
                body.add(new HostStep.Plain(next));
                scoped(() -> repeat(new HostStep.Repeat(List.of(), goesOn, body)));
            }
            case HostStep.Repeat repeat -> scoped(() -> repeat(repeat));
            case HostStep.Parallel parallel -> scoped(() -> parallel(parallel));
            case HostStep.Declare declare ->
                code.aconst_null().checkcast(HostClass.BUFFER).astore(declareBuffer(declare.variable()));
            case HostStep.Allocate allocate -> allocate(allocate);
            case HostStep.Share share -> share(share);
            case HostStep.Constant constant -> {
                code.aload(RUN).loadConstant(Linkage.number(type.linkage().constants, constant.buffer()));
                code.invokevirtual(HostClass.RUN, "constant", MethodTypeDesc.of(HostClass.BUFFER, CD_int));
                code.astore(declareBuffer(constant.variable()));
            }
            case HostStep.Move move -> move(move);
            case HostStep.Release release -> release(release.variable());
            case HostStep.Reserve it ->
                replace(it.isMoved(), it.variable(), "reserve", List.of(it.start(), it.used(), it.needed()));
            case HostStep.Narrow it -> replace(it.isMoved(), it.variable(), "narrow", List.of(it.start(), it.length()));
            case HostStep.Unshare it ->
                replace(new Var(-1, ScalarType.BOOL, false), it.variable(), "unshare", List.of());
            case HostStep.Call call -> call(call);
            case HostStep.Effect effect -> effect(effect);
        }
    }

    private void repeat(HostStep.Repeat loop) {
        boolean wasRepeated = isRepeated;
        isRepeated = true;
        Label end = code.newLabel();
        Label top = code.newBoundLabel();
        steps(loop.header());
        jumpUnless(loop.condition(), end);
        steps(loop.body());
        countTurn();
        code.goto_(top).labelBinding(end);
        isRepeated = wasRepeated;
    }

    private void parallel(HostStep.Parallel parallel) {
        Outline outline = Outline.of(parallel.loop());
        Expr work = outline.work();
        boolean isOrdered = !parallel.origins().isEmpty()
                && (type.launching() == Launching.ALWAYS
                        || (type.launching() == Launching.WHEN_LARGE_OR_SINGLE && !isRepeated));
        if (!isOrdered && work instanceof Const known && Operations.toDouble(known.bits()) < LEAST_LAUNCHED_WORK) {
            type.linkage().neverLaunched.addAll(parallel.origins());
            plain(List.of(parallel.loop()));
            return;
        }
        Label here = code.newLabel();
        Label end = code.newLabel();
        boolean mayBeSmall = isRepeated && !isOrdered && !(work instanceof Const);
        if (mayBeSmall) {
            jumpUnless(new Expr.Compare(Comparison.LE, Const.ofFloat(ScalarType.F64, LEAST_LAUNCHED_WORK), work), here);
        }
        launch(outline, parallel.origins(), here);
        code.goto_(end).labelBinding(here);
        if (mayBeSmall || Walk.statements(parallel.loop().body()).size() > MOST_SURE_STATEMENTS) {
            plain(List.of(parallel.loop()));
        } else {
            code.invokestatic(HostClass.RUN, "declined", MethodTypeDesc.of(JvmTypes.of(DeviceException.class)))
                    .athrow();
        }
        code.labelBinding(end);
    }

    private void launch(Outline outline, List<Origin> origins, Label declined) {
        int site = newSlot(TypeKind.REFERENCE);
        code.aload(RUN).loadConstant(Linkage.number(type.linkage().sites, new LaunchSite(outline, origins)));
        code.invokevirtual(HostClass.RUN, "site", MethodTypeDesc.of(SITE, CD_int))
                .astore(site);
        code.aload(site).getfield(SITE, "scalars", LONGS);
        storeBits(outline.scalars());
        code.pop().aload(site).getfield(SITE, "buffers", BUFFERS);
        storeBuffers(outline.arrays());
        code.pop().aload(RUN).aload(site);
        code.invokevirtual(HostClass.RUN, "launch", MethodTypeDesc.of(CD_boolean, SITE))
                .ifeq(declined);
        for (int position = 0; position < outline.reductions().size(); position++) {
            Kernel.Reduction reduction = outline.reductions().get(position);
            Var part = new Var(-1, reduction.variable().type(), false);
            code.aload(site)
                    .getfield(SITE, "results", LONGS)
                    .loadConstant(position)
                    .laload();
            fromBits(part.type());
            define(part);
            statement(new Stmt.Accumulate(reduction.variable(), reduction.op(), part));
        }
    }

    private void call(HostStep.Call call) {
        Label start = code.newBoundLabel();
        code.iload(CALLS_LEFT).iconst_1().isub().aload(RUN);
        call.arguments().scalars().forEach(this::push);
        call.arguments().arrays().forEach(this::pushBuffer);
        MethodTypeDesc signature =
                HostClass.signature(type.program().functions().get(call.function()));
        code.invokestatic(HostClass.NAME, HostClass.methodName(call.function()), signature);
        Label end = code.newBoundLabel();
        Label returned = code.newLabel();
        code.goto_(returned);
        code.exceptionCatch(start, end, code.newBoundLabel(), FAILURE);
        code.aload(RUN).loadConstant(Linkage.number(type.linkage().calls, call.origin()));
        code.invokestatic(HostClass.RUN, "leave", MethodTypeDesc.of(FAILURE, FAILURE, HostClass.RUN, CD_int));
        code.athrow().labelBinding(returned);
        List<Var> scalars = call.results().scalars();
        if (!scalars.isEmpty()) {
            define(scalars.getFirst());
        }
        field("scalars", LONGS);
        defineFromBits(scalars, 1);
        field("arrays", BUFFERS);
        defineBuffers(call.results().arrays());
    }

    private void effect(HostStep.Effect effect) {
        Bindings<Expr> arguments = effect.arguments();
        code.aload(RUN).loadConstant(Linkage.number(type.linkage().externals, effect.callee()));
        code.invokevirtual(HostClass.RUN, "external", MethodTypeDesc.of(EXTERNAL, CD_int));
        code.loadConstant(Math.max(arguments.scalars().size(), effect.results().size()))
                .newarray(TypeKind.LONG);
        storeBits(arguments.scalars());
        code.dup_x1().loadConstant(arguments.arrays().size()).anewarray(HostClass.BUFFER);
        storeBuffers(arguments.arrays());
        code.invokeinterface(EXTERNAL, "call", MethodTypeDesc.of(CD_void, LONGS, BUFFERS));
        defineFromBits(effect.results(), 0);
    }
}
