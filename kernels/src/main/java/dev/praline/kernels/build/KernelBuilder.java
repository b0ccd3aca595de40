package dev.praline.kernels.build;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.DeadCode;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Builds one kernel. Everything goes to the end of the current scope, which {@link #enter} changes freely. A nested
 * block is made detached, filled, and emitted last, so whatever is added to outer scopes meanwhile comes before it:
 *
 * <pre>{@code
 * Loop loop = builder.loop(lower, upper);
 * Scope outer = builder.enter(loop.body());
 * builder.store(result, loop.index(), builder.load(source, loop.index()));
 * builder.enter(outer);
 * builder.emitFor(loop, true);
 * }</pre>
 */
public final class KernelBuilder extends Algebra {
    /** A counted loop that has not been emitted yet. */
    public record Loop(Var index, Expr lower, Expr upper, Scope body) {}

    private final List<Var> scalars = new ArrayList<>();
    private final List<ArrayVar> arrays = new ArrayList<>();
    private final List<Loop> axes = new ArrayList<>();
    private final List<Kernel.Reduction> reductions = new ArrayList<>();
    private final Set<ArrayVar> readOnly = new HashSet<>();
    private int arrayCount;

    /** Adds a scalar parameter. Parameters can be added at any time. */
    public Var scalar(ScalarType type) {
        Var parameter = values.fresh(type, false, values.root);
        scalars.add(parameter);
        return parameter;
    }

    /** Adds an {@code I32} parameter that is never negative. */
    public Var extent() {
        Var parameter = scalar(ScalarType.I32);
        prover.assume(values.root, Comparison.LE, Const.of(0), parameter);
        return parameter;
    }

    /** Adds an array parameter that the kernel only loads from, so that equal loads are shared. */
    public ArrayVar input(ScalarType element) {
        ArrayVar array = output(element);
        readOnly.add(array);
        return array;
    }

    /** Adds an array parameter that the kernel may load from and store to. */
    public ArrayVar output(ScalarType element) {
        ArrayVar array = new ArrayVar(arrayCount++, element);
        arrays.add(array);
        return array;
    }

    /** Adds a result of the kernel, to {@link #accumulate} into. */
    public Var reduction(ScalarType type, BinaryOp op) {
        Var variable = values.fresh(type, true, values.root);
        reductions.add(new Kernel.Reduction(variable, op));
        return variable;
    }

    /**
     * Adds an axis inside the earlier ones and enters its scope. The bounds are computed from parameters alone. What
     * the scopes outside the last axis hold runs at every point, like the rest of the body.
     */
    public Var axis(Expr lower, Expr upper) {
        current = axes.isEmpty() ? values.root : axes.getLast().body();
        Loop axis = loop(lower, upper);
        axes.add(axis);
        current = axis.body();
        return axis.index();
    }

    /** The kernel, without dead code. It keeps all of its parameters. */
    public Kernel finish() {
        List<Stmt> body = new ArrayList<>(values.root.statements);
        List<Kernel.Axis> space = new ArrayList<>();
        for (Loop axis : axes) {
            body.addAll(axis.body().statements);
            space.add(new Kernel.Axis(axis.index(), overParameters(axis.lower()), overParameters(axis.upper())));
        }
        return new Kernel(
                List.copyOf(scalars),
                List.copyOf(arrays),
                List.copyOf(space),
                List.copyOf(reductions),
                DeadCode.eliminate(body));
    }

    private Expr overParameters(Expr atom) {
        Expr definition = definition(atom);
        if (definition == null && (atom instanceof Const || scalars.contains((Var) atom))) {
            return atom;
        }
        return switch (definition) {
            case Expr.Unary unary -> new Expr.Unary(unary.op(), overParameters(unary.operand()));
            case Expr.Binary binary ->
                new Expr.Binary(binary.op(), overParameters(binary.left()), overParameters(binary.right()));
            case Expr.Compare compare ->
                new Expr.Compare(compare.op(), overParameters(compare.left()), overParameters(compare.right()));
            case Expr.Select select ->
                new Expr.Select(
                        overParameters(select.condition()),
                        overParameters(select.ifTrue()),
                        overParameters(select.ifFalse()));
            case Expr.Convert convert ->
                new Expr.Convert(convert.type(), overParameters(convert.operand()), convert.unsigned());
            case null, default -> throw new IllegalArgumentException("the bound of an axis is not made of parameters");
        };
    }

    /** A detached counted loop, in which the index is known to lie within its bounds. */
    public Loop loop(Expr lower, Expr upper) {
        Scope body = new Scope(current, true);
        Var index = values.fresh(ScalarType.I32, false, body);
        prover.assume(body, Comparison.LT, lower, upper);
        prover.assume(body, Comparison.LE, lower, index);
        prover.assume(body, Comparison.LT, index, upper);
        return new Loop(index, lower, upper, body);
    }

    /** The detached header of a {@code While}. Its body is an {@link #arm} made while the header is current. */
    public Scope whileHeader() {
        return new Scope(current, true);
    }

    public void emitIf(Expr condition, Scope then, Scope otherwise) {
        if (condition instanceof Const known) {
            splice(known.bits() != 0 ? then : otherwise);
        } else if (!then.isEmpty() || !otherwise.isEmpty()) {
            append(new Stmt.If(condition, close(then), close(otherwise)));
        }
    }

    public void emitFor(Loop loop, boolean independent) {
        append(new Stmt.For(loop.index(), loop.lower(), loop.upper(), independent, close(loop.body())));
    }

    public void emitWhile(Scope header, Expr condition, Scope body) {
        current.statements.add(new Stmt.While(close(header), condition, List.copyOf(body.statements)));
    }

    /** Emits the statements of a block in line. Its variables stay out of reach. */
    public void splice(Scope block) {
        current.statements.addAll(close(block));
    }

    private List<Stmt> close(Scope scope) {
        if (scope.parent != current) {
            throw new IllegalStateException("a scope is emitted into the scope in which it was made");
        }
        current.contents.clear();
        return List.copyOf(scope.statements);
    }

    /** Declares a mutable variable. */
    public Var declare(Expr initial) {
        Var variable = values.fresh(initial.type(), true, current);
        append(new Stmt.Let(variable, initial));
        current.contents.put(new ValueKey(variable), initial);
        return variable;
    }

    /** The present value of a mutable variable, as an atom. */
    public Expr read(Var variable) {
        return present(variable);
    }

    public void assign(Var variable, Expr value) {
        requireType(variable.type(), value);
        append(new Stmt.Assign(variable, value));
        current.contents.put(new ValueKey(variable), value);
    }

    public void accumulate(Var variable, BinaryOp op, Expr value) {
        requireType(variable.type(), value);
        append(new Stmt.Accumulate(variable, op, value));
        current.contents.remove(new ValueKey(variable));
    }

    public ArrayVar allocate(ScalarType element, Expr length) {
        requireType(ScalarType.I32, length);
        ArrayVar array = new ArrayVar(arrayCount++, element);
        append(new Stmt.Allocate(array, length));
        return array;
    }

    /** A load stays in the current scope, behind the checks that guard it. */
    public Expr load(ArrayVar array, Expr index) {
        requireType(ScalarType.I32, index);
        Expr load = new Expr.Load(array, requireAtom(index));
        if (!readOnly.contains(array)) {
            return present(load);
        }
        ValueKey key = new ValueKey(load);
        Var known = values.find(key, current);
        if (known == null) {
            known = values.define(load, current);
            current.values.put(key, known);
        }
        return known;
    }

    public void store(ArrayVar array, Expr index, Expr value) {
        if (readOnly.contains(array)) {
            throw new IllegalArgumentException("a store to an input");
        }
        requireType(ScalarType.I32, index);
        requireType(array.element(), value);
        append(new Stmt.Store(array, index, value));
        current.contents.clear();
        current.contents.put(new ValueKey(new Expr.Load(array, index)), value);
    }

    /** Emits a check unless the condition is known to hold, and tells whether it did. Afterwards it is known. */
    public boolean check(Expr condition, int site, List<Expr> details) {
        if (proves(condition)) {
            return false;
        }
        append(new Stmt.Check(condition, site, List.copyOf(details)));
        assume(condition);
        return true;
    }

    private Expr present(Expr place) {
        ValueKey key = new ValueKey(place);
        Expr known = current.contents.get(key);
        if (known == null) {
            known = values.define(place, current);
            current.contents.put(key, known);
        }
        return known;
    }

    private static void requireType(ScalarType expected, Expr value) {
        if (value.type() != expected) {
            throw new IllegalArgumentException("expected " + expected + " but found " + value.type());
        }
    }
}
