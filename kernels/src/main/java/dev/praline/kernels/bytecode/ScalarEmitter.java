package dev.praline.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_Double;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_long;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes statements into one method. A device says how arrays are made and how a check fails, and may replace the
 * ways in which arrays are reached and loops are run.
 */
public abstract class ScalarEmitter {
    protected final CodeBuilder code;
    protected final Arithmetic arithmetic;
    private final Map<Var, Integer> variables = new HashMap<>();
    private final Map<ArrayVar, Integer> arrays = new HashMap<>();
    private int nextSlot;

    /** The method's own parameters lie below {@code firstFreeSlot}. */
    protected ScalarEmitter(CodeBuilder code, int firstFreeSlot) {
        this.code = code;
        this.arithmetic = new Arithmetic(code, this::push);
        this.nextSlot = firstFreeSlot;
    }

    /** Pushes an array with room for the statement's length. */
    protected abstract void allocate(Stmt.Allocate allocate);

    /** Runs when a check does not hold, and must not fall through. */
    protected abstract void fail(Stmt.Check check);

    /** Runs before a loop. What it returns is written at the end of each iteration. */
    protected Runnable enterLoop(Stmt loop) {
        return () -> {};
    }

    /** A local that lasts to the end of the current block. */
    public final int newSlot(TypeKind kind) {
        int slot = nextSlot;
        nextSlot += kind.slotSize();
        return slot;
    }

    protected final int declare(Var variable, TypeKind kind) {
        int slot = newSlot(kind);
        variables.put(variable, slot);
        return slot;
    }

    protected final int declare(ArrayVar array) {
        int slot = newSlot(TypeKind.REFERENCE);
        arrays.put(array, slot);
        return slot;
    }

    /** Declares a variable with the value on the stack. */
    protected final void define(Var variable) {
        TypeKind kind = JvmTypes.loaded(variable.type());
        code.storeLocal(kind, declare(variable, kind));
    }

    public final int slot(Var variable) {
        return variables.get(variable);
    }

    public final void pushArray(ArrayVar array) {
        code.aload(arrays.get(array));
    }

    public final void block(List<Stmt> block) {
        int firstSlot = nextSlot;
        statements(block);
        nextSlot = firstSlot;
    }

    /** Writes code whose locals end with it. */
    protected final void scoped(Runnable writer) {
        int firstSlot = nextSlot;
        writer.run();
        nextSlot = firstSlot;
    }

    /** Turns the bits of a constant on the stack into a value. */
    public final void fromBits(ScalarType type) {
        if (type.isFloat()) {
            code.invokestatic(CD_Double, "longBitsToDouble", MethodTypeDesc.of(CD_double, CD_long));
        }
        code.conversion(type.isFloat() ? TypeKind.DOUBLE : TypeKind.LONG, JvmTypes.loaded(type));
    }

    /** Pushes a value as the bits of a constant. */
    public final void pushBits(Expr value) {
        push(value);
        code.conversion(JvmTypes.loaded(value.type()), value.type().isFloat() ? TypeKind.DOUBLE : TypeKind.LONG);
        if (value.type().isFloat()) {
            code.invokestatic(CD_Double, "doubleToRawLongBits", MethodTypeDesc.of(CD_long, CD_double));
        }
    }

    /** Fills the start of the array of longs on the stack, and leaves it there. */
    protected final void storeBits(List<? extends Expr> values) {
        for (int position = 0; position < values.size(); position++) {
            code.dup().loadConstant(position);
            pushBits(values.get(position));
            code.lastore();
        }
    }

    protected final void statements(List<Stmt> block) {
        for (Stmt statement : block) {
            statement(statement);
        }
    }

    protected void statement(Stmt statement) {
        switch (statement) {
            case Stmt.Let let -> {
                push(let.value());
                define(let.variable());
            }
            case Stmt.Assign assign -> assign(assign.variable(), assign.value());
            case Stmt.Accumulate step ->
                assign(step.variable(), new Expr.Binary(step.op(), step.variable(), step.value()));
            case Stmt.Allocate allocate -> {
                allocate(allocate);
                code.astore(declare(allocate.array()));
            }
            case Stmt.Store store -> store(store);
            case Stmt.If branch -> branch(branch);
            case Stmt.For loop -> loop(loop);
            case Stmt.While loop -> repeat(loop);
            case Stmt.Check check -> {
                Label holds = code.newLabel();
                push(check.condition());
                code.ifne(holds);
                fail(check);
                code.labelBinding(holds);
            }
        }
    }

    protected void assign(Var variable, Expr value) {
        push(value);
        code.storeLocal(JvmTypes.loaded(variable.type()), slot(variable));
    }

    protected void store(Stmt.Store store) {
        pushArray(store.array());
        push(store.index());
        push(store.value());
        code.arrayStore(JvmTypes.stored(store.array().element()));
    }

    protected void load(Expr.Load load) {
        pushArray(load.array());
        push(load.index());
        code.arrayLoad(JvmTypes.stored(load.type()));
    }

    private void branch(Stmt.If branch) {
        Label otherwise = code.newLabel();
        Label end = code.newLabel();
        jumpUnless(branch.condition(), otherwise);
        block(branch.then());
        if (!branch.otherwise().isEmpty()) {
            code.goto_(end);
        }
        code.labelBinding(otherwise);
        block(branch.otherwise());
        code.labelBinding(end);
    }

    private void loop(Stmt.For loop) {
        push(loop.lower());
        define(loop.index());
        int upper = newSlot(TypeKind.INT);
        push(loop.upper());
        code.istore(upper);
        iterate(loop, upper);
    }

    /** Runs a loop from the present value of its index. */
    protected void iterate(Stmt.For loop, int upper) {
        Runnable tail = enterLoop(loop);
        Label end = code.newLabel();
        Label top = code.newBoundLabel();
        code.iload(slot(loop.index())).iload(upper).if_icmpge(end);
        block(loop.body());
        tail.run();
        code.iinc(slot(loop.index()), 1).goto_(top).labelBinding(end);
    }

    private void repeat(Stmt.While loop) {
        Runnable tail = enterLoop(loop);
        Label end = code.newLabel();
        Label top = code.newBoundLabel();
        statements(loop.header());
        jumpUnless(loop.condition(), end);
        block(loop.body());
        tail.run();
        code.goto_(top).labelBinding(end);
    }

    protected final void jumpUnless(Expr condition, Label target) {
        if (condition instanceof Expr.Compare compare) {
            arithmetic.jumpUnless(compare, target);
        } else {
            push(condition);
            code.ifeq(target);
        }
    }

    /** Leaves the value of an expression on the stack. */
    public void push(Expr expr) {
        switch (expr) {
            case Const constant -> arithmetic.constant(constant);
            case Var variable -> code.loadLocal(JvmTypes.loaded(variable.type()), slot(variable));
            case Expr.Unary unary -> arithmetic.unary(unary);
            case Expr.Binary binary -> arithmetic.binary(binary);
            case Expr.Convert convert -> arithmetic.convert(convert);
            case Expr.Load load -> load(load);
            case Expr.Compare compare -> choose(compare, Const.of(true), Const.of(false));
            case Expr.Select select -> choose(select.condition(), select.ifTrue(), select.ifFalse());
        }
    }

    private void choose(Expr condition, Expr ifTrue, Expr ifFalse) {
        Label otherwise = code.newLabel();
        Label end = code.newLabel();
        jumpUnless(condition, otherwise);
        push(ifTrue);
        code.goto_(end).labelBinding(otherwise);
        push(ifFalse);
        code.labelBinding(end);
    }
}
