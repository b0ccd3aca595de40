package dev.praline.kernels.cpu;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.bytecode.ScalarEmitter;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Names;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.optimise.LaneLoop;
import dev.praline.kernels.optimise.LaneOperations;
import dev.praline.kernels.optimise.Shapes;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes the vector form of a loop as a method of its own. The method runs whole vectors of iterations from one index
 * towards another and returns where it stopped, which is early if a check fails in some lane.
 *
 * <p>A value with a constant stride is held as the scalar of lane zero. Varying branches and loops run under a mask,
 * and are skipped when it is empty, so that uniform code in them runs only if some iteration would run it.
 */
final class LaneEmitter extends ScalarEmitter {

    private static final int FRAME = 0;
    private static final int LIMIT = 1;
    private static final int ALL_LANES = -1;
    private static final int POLL_PERIOD = 1 << 14;

    private final LaneLoop loop;
    private final Shapes shapes;
    private final Names names;
    private final VectorCalls calls;
    private final LaneArithmetic vectors;
    private final Cursors cursors;
    private final Map<ScalarType, ArrayVar> spills = new EnumMap<>(ScalarType.class);
    /** The mask under which each mutable variable was declared. */
    private final Map<Var, Integer> homes = new HashMap<>();

    private final Label exit;
    private int mask = ALL_LANES;

    LaneEmitter(CodeBuilder code, LaneLoop loop, Names names) {
        super(code, LIMIT + 1);
        this.loop = loop;
        this.shapes = loop.shapes();
        this.names = names;
        calls = new VectorCalls(code, loop.lanes(), loop.widest());
        vectors = new LaneArithmetic(this, code, calls, shapes);
        cursors = new Cursors(this, code, loop);
        exit = code.newLabel();
    }

    /** The variables that the method takes after the frame and the limit, the index first. */
    static List<Var> scalarInputs(LaneLoop loop) {
        Set<Var> inputs = new LinkedHashSet<>(List.of(loop.index()));
        inputs.addAll(Uses.of(loop.body()).read());
        return List.copyOf(inputs);
    }

    static List<ArrayVar> arrayInputs(LaneLoop loop) {
        List<ArrayVar> inputs = new ArrayList<>(Uses.of(loop.body()).arrays());
        for (LaneLoop.Fold fold : loop.folds()) {
            inputs.add(fold.partials());
        }
        return inputs;
    }

    static MethodTypeDesc signature(LaneLoop loop) {
        List<ClassDesc> parameters = new ArrayList<>(List.of(KernelClassWriter.FRAME, ConstantDescs.CD_int));
        for (Var input : scalarInputs(loop)) {
            parameters.add(JvmTypes.scalar(input.type()));
        }
        for (ArrayVar input : arrayInputs(loop)) {
            parameters.add(JvmTypes.array(input.element()));
        }
        return MethodTypeDesc.of(ConstantDescs.CD_int, parameters);
    }

    void method() {
        enter();
        int index = slot(loop.index());
        // A test of its own keeps the pacer's empty calls out of the loop's profile.
        Label notEmpty = code.newLabel();
        code.iload(index)
                .iload(LIMIT)
                .if_icmpne(notEmpty)
                .iload(index)
                .ireturn()
                .labelBinding(notEmpty);
        statements(cursors.preamble());
        int counter = cursors.start(LIMIT);
        // The folds as they were before the present vector, which is what a failed check leaves behind.
        Map<Var, Integer> settled = new HashMap<>();
        for (LaneLoop.Fold fold : loop.folds()) {
            calls.load(fold.variable().type(), place(fold.partials(), Const.of(0)), null);
            settled.put(fold.variable(), newSlot(TypeKind.REFERENCE));
            code.dup().astore(settled.get(fold.variable())).astore(declare(fold.variable(), TypeKind.REFERENCE));
        }
        Label top = code.newBoundLabel();
        cursors.advance(loop.index());
        code.iload(counter).iload(LIMIT).if_icmpge(exit);
        block(loop.body());
        for (LaneLoop.Fold fold : loop.folds()) {
            code.aload(slot(fold.variable())).astore(settled.get(fold.variable()));
        }
        code.iinc(counter, loop.lanes()).goto_(top).labelBinding(exit);
        for (LaneLoop.Fold fold : loop.folds()) {
            code.aload(settled.get(fold.variable()));
            calls.store(fold.variable().type(), place(fold.partials(), Const.of(0)), null);
        }
        code.iload(index).ireturn();
    }

    private void enter() {
        for (Var input : scalarInputs(loop)) {
            declare(input, JvmTypes.loaded(input.type()));
        }
        for (ArrayVar input : arrayInputs(loop)) {
            declare(input);
        }
        KernelClassWriter.preventInlining(code);
        for (ScalarType type : Frame.SPILLED_TYPES) {
            spills.put(type, names.array(type));
            code.aload(FRAME).getfield(KernelClassWriter.FRAME, "spilled".concat(type.name()), JvmTypes.array(type));
            code.astore(declare(spills.get(type)));
        }
    }

    @Override
    protected void allocate(Stmt.Allocate allocate) {
        throw new IllegalArgumentException("a loop that allocates has no vector form");
    }

    @Override
    protected void fail(Stmt.Check check) {
        code.goto_(exit);
    }

    @Override
    protected Runnable enterLoop(Stmt inner) {
        return KernelClassWriter.polls(inner) ? KernelClassWriter.pollEvery(POLL_PERIOD, this, code, FRAME) : () -> {};
    }

    @Override
    protected void statement(Stmt statement) {
        if (statement instanceof Stmt.Let let && cursors.advances(let.variable())) {
            cursors.advance(let.variable());
        } else if (statement instanceof Stmt.Let let && shapes.isVarying(let.variable())) {
            pushVector(let.value());
            code.astore(declare(let.variable(), TypeKind.REFERENCE));
            homes.put(let.variable(), mask);
        } else if (statement instanceof Stmt.Accumulate step
                && isFloatExtreme(step)
                && shapes.isVarying(step.variable())) {
            updateExtreme(step);
        } else if (statement instanceof Stmt.Store store) {
            storeLanes(store);
        } else if (statement instanceof Stmt.If branch && shapes.isVarying(branch.condition())) {
            arm(branch.condition(), true, branch.then());
            arm(branch.condition(), false, branch.otherwise());
        } else if (statement instanceof Stmt.While inner && shapes.isVarying(inner.condition())) {
            repeatLanes(inner);
        } else if (statement instanceof Stmt.Check check && shapes.isVarying(check.condition())) {
            activeWhere(check.condition(), false);
            calls.anyTrue();
            code.ifne(exit);
        } else {
            super.statement(statement);
        }
    }

    private static boolean isFloatExtreme(Stmt.Accumulate step) {
        return step.variable().type().isFloat() && (step.op() == BinaryOp.MIN || step.op() == BinaryOp.MAX);
    }

    /** Minding NaN and signed zeros takes several instructions, which most steps can skip: they change nothing. */
    private void updateExtreme(Stmt.Accumulate step) {
        Label unchanged = code.newLabel();
        boolean least = step.op() == BinaryOp.MIN;
        pushVector(new Expr.Compare(
                Comparison.LT, least ? step.variable() : step.value(), least ? step.value() : step.variable()));
        calls.allTrue();
        code.ifne(unchanged);
        super.statement(step);
        code.labelBinding(unchanged);
    }

    @Override
    protected void assign(Var variable, Expr value) {
        if (!shapes.isVarying(variable)) {
            super.assign(variable, value);
            return;
        }
        if (homes.getOrDefault(variable, ALL_LANES) == mask) {
            pushVector(value);
        } else {
            code.aload(slot(variable));
            calls.blend(variable.type(), () -> pushVector(value), active());
        }
        code.astore(slot(variable));
    }

    /** Pushes the present mask; null if all lanes are active. */
    private Runnable active() {
        int slot = mask;
        return slot == ALL_LANES ? null : () -> code.aload(slot);
    }

    private void activeWhere(Expr condition, boolean value) {
        pushVector(condition);
        if (!value) {
            calls.not();
        }
        if (mask != ALL_LANES) {
            code.aload(mask);
            calls.masks("and");
        }
    }

    private void arm(Expr condition, boolean value, List<Stmt> block) {
        if (block.isEmpty()) {
            return;
        }
        int outer = mask;
        Label end = code.newLabel();
        activeWhere(condition, value);
        mask = newSlot(TypeKind.REFERENCE);
        code.dup().astore(mask);
        calls.anyTrue();
        code.ifeq(end);
        block(block);
        code.labelBinding(end);
        mask = outer;
    }

    private void repeatLanes(Stmt.While inner) {
        int outer = mask;
        if (outer == ALL_LANES) {
            pushVector(Const.of(true));
        } else {
            code.aload(outer);
        }
        mask = newSlot(TypeKind.REFERENCE);
        code.astore(mask);
        Runnable tail = enterLoop(inner);
        Label end = code.newLabel();
        Label top = code.newBoundLabel();
        statements(inner.header());
        activeWhere(inner.condition(), true);
        code.dup().astore(mask);
        calls.anyTrue();
        code.ifeq(end);
        block(inner.body());
        tail.run();
        code.goto_(top).labelBinding(end);
        mask = outer;
    }

    /** Leaves an atom, or an operation on atoms, on the stack as a vector or a mask. */
    void pushVector(Expr value) {
        if (!LaneOperations.isNative(value)) {
            laneByLane(value);
            return;
        }
        switch (value) {
            case Var variable when shapes.isVarying(variable) -> code.aload(slot(variable));
            case Const _, Var _ -> spread(value);
            case Expr.Unary unary -> vectors.unary(unary);
            case Expr.Binary binary -> vectors.binary(binary);
            case Expr.Compare compare -> vectors.compare(compare);
            case Expr.Select select -> vectors.select(select);
            case Expr.Convert convert -> vectors.convert(convert);
            case Expr.Load load -> loadLanes(load);
        }
    }

    private void spread(Expr atom) {
        int stride = shapes.stride(atom);
        calls.broadcast(atom.type(), () -> push(atom));
        if (stride != 0) {
            calls.binary(ScalarType.I32, "ADD", () -> {
                calls.load(
                        ScalarType.I32,
                        () -> code.getstatic(KernelClassWriter.FRAME, "LANE_NUMBERS", JvmTypes.array(ScalarType.I32))
                                .iconst_0(),
                        null);
                if (stride != 1) {
                    calls.withScalar(ScalarType.I32, "MUL", () -> code.loadConstant(stride));
                }
            });
        }
    }

    private Runnable place(ArrayVar array, Expr offset) {
        return () -> {
            pushArray(array);
            push(offset);
        };
    }

    private void loadLanes(Expr.Load load) {
        ScalarType type = load.type();
        if (shapes.isContiguous(load.index()) && (type != ScalarType.BOOL || mask == ALL_LANES)) {
            calls.load(type, place(load.array(), load.index()), active());
        } else if (shapes.isDense(load.index()) && type != ScalarType.BOOL && mask == ALL_LANES && loop.lanes() > 2) {
            // C2 cannot rearrange two lanes.
            loadStrided(load, shapes.stride(load.index()));
        } else {
            // C2 often fails to compile the Vector API's gather, which is no faster than this when it does.
            laneByLane(load);
        }
    }

    /** Loads the whole vectors that cover the elements, and picks those out. */
    private void loadStrided(Expr.Load load, int stride) {
        ScalarType type = load.type();
        List<StridedPart> parts = StridedPart.covering(loop.lanes(), stride);
        pick(load, parts.getFirst());
        for (StridedPart part : parts.subList(1, parts.size())) {
            calls.blendLanes(type, () -> pick(load, part), part.servedLanes());
        }
    }

    private void pick(Expr.Load load, StridedPart part) {
        Expr start = new Expr.Binary(BinaryOp.ADD, load.index(), Const.of(part.start()));
        calls.load(load.type(), place(load.array(), start), null);
        calls.rearrange(load.type(), part.positions());
    }

    private void storeLanes(Stmt.Store store) {
        ScalarType type = store.value().type();
        if (shapes.isContiguous(store.index()) && (type != ScalarType.BOOL || mask == ALL_LANES)) {
            pushVector(store.value());
            calls.store(type, place(store.array(), store.index()), active());
            return;
        }
        Var lane = names.value(ScalarType.I32);
        Stmt each = new Stmt.Store(
                store.array(), spilled(store.index(), 0, null, lane), spilled(store.value(), 1, null, lane));
        if (mask != ALL_LANES) {
            code.aload(mask);
            calls.store(ScalarType.BOOL, place(spills.get(ScalarType.BOOL), area(2)), null);
            each = new Stmt.If(new Expr.Load(spills.get(ScalarType.BOOL), inArea(2, lane)), List.of(each), List.of());
        }
        forEachLane(lane, each);
    }

    /** Does an operation in scalar code. Idle lanes get a divisor of one and an index of zero, which are harmless. */
    private void laneByLane(Expr value) {
        Var lane = names.value(ScalarType.I32);
        Expr scalar =
                switch (value) {
                    case Expr.Load load -> new Expr.Load(load.array(), spilled(load.index(), 0, Const.of(0), lane));
                    case Expr.Unary unary -> new Expr.Unary(unary.op(), spilled(unary.operand(), 0, null, lane));
                    case Expr.Convert convert ->
                        new Expr.Convert(convert.type(), spilled(convert.operand(), 0, null, lane), convert.unsigned());
                    case Expr.Binary binary ->
                        new Expr.Binary(
                                binary.op(),
                                spilled(binary.left(), 0, null, lane),
                                spilled(binary.right(), 1, Operations.neutral(BinaryOp.MUL, binary.type()), lane));
                    default -> throw new IllegalArgumentException("vectors can do " + value);
                };
        ArrayVar results = spills.get(value.type());
        forEachLane(lane, new Stmt.Store(results, inArea(2, lane), scalar));
        calls.load(value.type(), place(results, area(2)), null);
    }

    private void forEachLane(Var lane, Stmt statement) {
        code.iconst_0();
        define(lane);
        Label top = code.newBoundLabel();
        scalarOnly(statement);
        code.iinc(slot(lane), 1).iload(slot(lane)).loadConstant(loop.lanes()).if_icmplt(top);
    }

    private void scalarOnly(Stmt statement) {
        if (statement instanceof Stmt.If guarded) {
            Label skip = code.newLabel();
            jumpUnless(guarded.condition(), skip);
            scalarOnly(guarded.then().getFirst());
            code.labelBinding(skip);
        } else {
            store((Stmt.Store) statement);
        }
    }

    /** An expression for one lane of an atom. */
    private Expr spilled(Expr atom, int area, Const idle, Var lane) {
        if (shapes.isUniform(atom)) {
            return atom;
        } else if (!shapes.isVarying(atom) && (idle == null || mask == ALL_LANES)) {
            return new Expr.Binary(
                    BinaryOp.ADD, atom, new Expr.Binary(BinaryOp.MUL, lane, Const.of(shapes.stride(atom))));
        }
        spill(atom, area, idle);
        return new Expr.Load(spills.get(atom.type()), inArea(area, lane));
    }

    /** Stores the lanes of an atom in an area of the frame, with {@code idle}, if given, for the inactive ones. */
    private void spill(Expr atom, int area, Const idle) {
        if (idle == null || mask == ALL_LANES) {
            pushVector(atom);
        } else {
            pushVector(idle);
            calls.blend(atom.type(), () -> pushVector(atom), active());
        }
        calls.store(atom.type(), place(spills.get(atom.type()), area(area)), null);
    }

    private static Const area(int number) {
        return Const.of(number * Frame.MOST_LANES);
    }

    private static Expr inArea(int number, Var lane) {
        return new Expr.Binary(BinaryOp.ADD, lane, area(number));
    }
}
