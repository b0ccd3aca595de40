package dev.praline.kernels.build;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Fault;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Builds one function of an array program, and simplifies it on the way. Everything goes to the end of the current
 * scope. A loop is opened, filled and then closed by the method that emits it; one that is abandoned leaves no trace.
 */
public final class ArrayBuilder extends Algebra {
    /** Up to this size, choosing among the elements of an array is quicker than going through memory. */
    private static final int MOST_SELECTS = 4;

    /** In a cell, scalars can be spread over vector lanes, and memory cannot. */
    private static final int MOST_SELECTS_IN_CELL = 8;

    /**
     * A loop that has been opened.
     *
     * @param origins grows while the loop is filled
     */
    public record OpenLoop(List<Axis> axes, Scope scope, List<Origin> origins) {
        public List<Expr> index() {
            List<Expr> index = new ArrayList<>();
            for (Axis axis : axes) {
                index.add(axis.index());
            }
            return index;
        }
    }

    /** One way of a condition that has been filled. */
    public record Arm(Scope scope, List<Operand> results) {}

    /** The operations of a scope. The algebra adds its lets to the scope itself, and they are fetched from there. */
    private static final class Draft {
        final List<Op> ops = new ArrayList<>();
        List<Origin> origins;
        boolean isInCell;
        boolean isHeader;
        boolean alwaysFails;
        int fetchedLets;
    }

    private final IdentityHashMap<Scope, Draft> drafts = new IdentityHashMap<>();
    private final Map<Array, Scope> homes = new HashMap<>();
    private final Map<Array, List<Expr>> literals = new HashMap<>();
    private final Map<List<List<Expr>>, Array> literalsByContents = new HashMap<>();
    private final Map<List<Expr>, Expr> elements = new HashMap<>();
    private final Set<Array> generated = new HashSet<>();
    private int loopCount;

    public ArrayBuilder() {
        Draft outermost = new Draft();
        outermost.origins = new ArrayList<>();
        drafts.put(root(), outermost);
    }

    /** A new variable of the current scope: a parameter, a carried value or a result. */
    public Var name(ScalarType type) {
        return values.fresh(type, false, current);
    }

    /** The same for an array. */
    public Array name(ScalarType element, List<Expr> shape) {
        Array array = new Array(homes.size(), element, List.copyOf(shape));
        homes.put(array, current);
        for (Expr extent : shape) {
            if (extent instanceof Var) {
                prover.assume(current, Comparison.LE, Extents.ZERO, extent);
                if (shape.size() == 1) {
                    prover.assume(current, Comparison.LE, extent, Const.of(Extents.MOST_ELEMENTS));
                }
            }
        }
        return array;
    }

    /** New names like some others. Extents that are not among those go through a function. */
    public List<Operand> namesLike(List<? extends Operand> models, UnaryOperator<Expr> outerExtent) {
        Map<Expr, Expr> scalars = new HashMap<>();
        for (Operand model : models) {
            if (model instanceof Scalar scalar) {
                scalars.put(scalar.atom(), name(scalar.element()));
            }
        }
        List<Operand> names = new ArrayList<>();
        for (Operand model : models) {
            List<Expr> shape = new ArrayList<>();
            for (Expr extent : model.shape()) {
                shape.add(scalars.containsKey(extent) ? scalars.get(extent) : outerExtent.apply(extent));
            }
            names.add(
                    model instanceof Scalar scalar
                            ? new Scalar(scalars.get(scalar.atom()))
                            : name(model.element(), shape));
        }
        return names;
    }

    public boolean isVisible(Operand operand) {
        return operand instanceof Scalar scalar
                ? isVisible(scalar.atom())
                : homes.get((Array) operand).encloses(current);
    }

    /** Whether the current scope lies inside a parallel loop. */
    public boolean isInCell() {
        return draft(current).isInCell;
    }

    /** How many loops have been emitted so far. */
    public int loopCount() {
        return loopCount;
    }

    /** Records that a loop of the source has become part of the innermost open loop. */
    public void note(List<Origin> origins) {
        draft(current).origins.addAll(origins);
    }

    /** The loops of the source that have become part of no loop. */
    public List<Origin> notedOutsideLoops() {
        return draft(root()).origins;
    }

    /** Adds an operation whose results have been named already. */
    public void emit(Op op) {
        loopCount += op instanceof Op.Loop || op instanceof Op.Call ? 1 : 0;
        ops(current).add(op);
    }

    /** Emits a check unless the condition is known to hold. Afterwards it is known. */
    public void check(Expr condition, Fault fault, List<Expr> details) {
        if (!proves(condition)) {
            emit(new Op.Check(condition, fault, List.copyOf(details)));
            draft(current).alwaysFails |= refutes(condition);
            assume(condition);
        }
    }

    /** Takes a condition on the parameters for granted, everywhere. */
    public void require(Expr condition) {
        Scope scope = enter(root());
        if (!proves(condition)) {
            emit(new Op.Require(requireAtom(condition)));
            assume(condition);
        }
        enter(scope);
    }

    /** The element at an index that is in bounds. */
    public Expr read(Array array, List<Expr> index) {
        List<Expr> literal = literals.get(array);
        if (literal != null) {
            Expr offset = offset(index, array.shape());
            if (offset instanceof Const known && known.bits() >= 0 && known.bits() < literal.size()) {
                return literal.get((int) known.bits());
            } else if (homes.get(array).loopDepth == current.loopDepth
                    || prefersScalars(homes.get(array), literal.size())) {
                return choose(array.element(), literal, offset);
            }
        }
        Expr known = elements.get(key(array, index));
        if (known == null || !isVisible(known)) {
            Var element = name(array.element());
            emit(new Op.Read(element, array, List.copyOf(index)));
            elements.put(key(array, index), element);
            return element;
        }
        return known;
    }

    /** Whether an array of so many elements is better indexed by choosing among scalars. */
    public boolean prefersScalars(int size) {
        return prefersScalars(current, size);
    }

    private boolean prefersScalars(Scope home, int size) {
        return size <= (draft(home).isInCell ? MOST_SELECTS_IN_CELL : MOST_SELECTS);
    }

    private Expr choose(ScalarType type, List<Expr> choices, Expr position) {
        Expr chosen = choices.isEmpty() ? new Const(type, 0) : choices.getLast();
        for (int i = choices.size() - 2; i >= 0; i--) {
            chosen = select(compare(Comparison.EQ, position, Const.of(i)), choices.get(i), chosen);
        }
        return chosen;
    }

    private static List<Expr> key(Array array, List<Expr> index) {
        return Extents.concat(index, List.of(Const.of(array.id())));
    }

    /** It is made outside the loops that its elements do not depend on. */
    public Array literal(ScalarType element, List<Expr> shape, List<Expr> contents) {
        List<List<Expr>> key = List.of(shape, contents, List.of(new Const(element, 0)));
        Array known = literalsByContents.get(key);
        if (known != null && isVisible(known) && !draft(homes.get(known)).isHeader) {
            return known;
        }
        int loopDepth = 0;
        for (Expr atom : contents) {
            loopDepth = Math.max(loopDepth, scopeOf(atom).loopDepth);
        }
        Scope home = current;
        while (home.loopDepth > loopDepth) {
            home = home.parent;
        }
        Scope scope = enter(home);
        Array array = name(element, shape);
        literals.put(array, List.copyOf(contents));
        literalsByContents.put(key, array);
        emit(new Op.Literal(array, literals.get(array)));
        enter(scope);
        return array;
    }

    public Array table(List<Expr> shape, Buffer contents) {
        Scope scope = enter(root());
        Array array = name(contents.type(), shape);
        emit(new Op.Table(array, contents));
        enter(scope);
        return array;
    }

    /** Whether an array comes from a loop that may still be fused. */
    public boolean isGenerated(Array array) {
        return generated.contains(array);
    }

    public Array put(Array source, List<Expr> index, Expr value) {
        Array result = name(source.element(), source.shape());
        emit(new Op.Put(result, source, List.copyOf(index), value));
        elements.put(key(result, index), value);
        return result;
    }

    public Array reshape(Array source, List<Expr> shape) {
        if (shape.equals(source.shape())) {
            return source;
        }
        Array result = name(source.element(), shape);
        emit(new Op.Reshape(result, source));
        return result;
    }

    public Expr combine(BinaryOp combiner, List<Expr> terms) {
        Var result = name(terms.getFirst().type());
        emit(new Op.Combine(result, combiner, List.copyOf(terms)));
        return result;
    }

    /** Fills one way of a condition. */
    public Arm arm(Expr condition, boolean value, Supplier<List<Operand>> contents) {
        Scope outer = enter(arm(condition, value));
        List<Operand> results = contents.get();
        return new Arm(enter(outer), results);
    }

    /** Fills only the ways that can be taken. */
    public List<Operand> branch(Expr condition, Supplier<List<Operand>> then, Supplier<List<Operand>> otherwise) {
        if (proves(condition)) {
            return then.get();
        } else if (refutes(condition)) {
            return otherwise.get();
        }
        return branch(condition, arm(condition, true, then), arm(condition, false, otherwise));
    }

    /** Joins the values of two ways, whose arrays may differ in their extents. */
    public List<Operand> branch(Expr condition, Arm then, Arm otherwise) {
        Join join = new Join(condition);
        List<Operand> joined = new ArrayList<>();
        for (int i = 0; i < then.results.size(); i++) {
            joined.add(join.of(then.results.get(i), otherwise.results.get(i)));
        }
        Block first = new Block(List.copyOf(ops(then.scope)), join.ifTrue);
        Block second = new Block(List.copyOf(ops(otherwise.scope)), join.ifFalse);
        if (!join.results.isEmpty() || !first.ops().isEmpty() || !second.ops().isEmpty()) {
            emit(new Op.If(join.results, condition, first, second));
        }
        if (draft(then.scope).alwaysFails || draft(otherwise.scope).alwaysFails) {
            assume(draft(then.scope).alwaysFails ? not(condition) : condition);
        }
        return joined;
    }

    /** Emits a way that ends in a failed check: as that check alone, if it does nothing else. */
    public void failIf(Expr condition, Scope way) {
        if (ops(way).size() == 1 && ops(way).getFirst() instanceof Op.Check only) {
            check(not(condition), only.fault(), only.details());
        } else {
            branch(condition, new Arm(way, List.of()), new Arm(block(), List.of()));
        }
    }

    private final class Join {
        final Expr condition;
        final List<Operand> results = new ArrayList<>();
        final List<Operand> ifTrue = new ArrayList<>();
        final List<Operand> ifFalse = new ArrayList<>();

        Join(Expr condition) {
            this.condition = condition;
        }

        Operand of(Operand first, Operand second) {
            for (int i = 0; i < results.size(); i++) {
                if (ifTrue.get(i).equals(first) && ifFalse.get(i).equals(second)) {
                    return results.get(i);
                }
            }
            if (first.equals(second)) {
                return first;
            } else if (first instanceof Scalar x && second instanceof Scalar y && isVisible(x) && isVisible(y)) {
                return new Scalar(select(condition, x.atom(), y.atom()));
            }
            List<Operand> shape = new ArrayList<>();
            for (int axis = 0; axis < first.shape().size(); axis++) {
                shape.add(of(
                        new Scalar(first.shape().get(axis)),
                        new Scalar(second.shape().get(axis))));
            }
            ifTrue.add(first);
            ifFalse.add(second);
            results.add(
                    shape.isEmpty() ? new Scalar(name(first.element())) : name(first.element(), Operand.atoms(shape)));
            return results.getLast();
        }
    }

    /** Opens and enters a parallel loop. */
    public OpenLoop openCells(List<Expr> lower, List<Expr> upper, List<Origin> origins) {
        OpenLoop loop = openTurns(lower, upper, origins);
        draft(current).isInCell = true;
        return loop;
    }

    public OpenLoop openCells(List<Expr> frame, List<Origin> origins) {
        return openCells(Extents.zeros(frame.size()), frame, origins);
    }

    /** Opens and enters a sequential loop: the body of one with an axis, or the header of one without. */
    public OpenLoop openTurns(List<Expr> lower, List<Expr> upper, List<Origin> origins) {
        current = new Scope(current, true);
        draft(current).origins = new ArrayList<>(origins);
        draft(current).isHeader = lower.isEmpty();
        List<Axis> axes = new ArrayList<>();
        for (int i = 0; i < lower.size(); i++) {
            Axis axis = new Axis(name(ScalarType.I32), lower.get(i), upper.get(i));
            prover.assume(current, Comparison.LT, axis.lower(), axis.upper());
            prover.assume(current, Comparison.LE, axis.lower(), axis.index());
            prover.assume(current, Comparison.LT, axis.index(), axis.upper());
            axes.add(axis);
        }
        return new OpenLoop(axes, current, draft(current).origins);
    }

    /** Leaves a loop without emitting it. */
    public void abandon(OpenLoop loop) {
        current = loop.scope.parent;
    }

    private Block close(OpenLoop loop, List<Operand> results) {
        current = loop.scope.parent;
        return new Block(List.copyOf(ops(loop.scope)), List.copyOf(results));
    }

    /** @param cellShapes the shape of each value of the cell, in atoms from outside the loop */
    public List<Array> generate(OpenLoop loop, List<Operand> cell, List<List<Expr>> cellShapes) {
        Block body = close(loop, cell);
        List<Expr> frame = new ArrayList<>();
        for (Axis axis : loop.axes) {
            frame.add(axis.upper());
        }
        List<Array> results = new ArrayList<>();
        for (Operand value : cell) {
            results.add(name(value.element(), Extents.concat(frame, cellShapes.get(results.size()))));
        }
        generated.addAll(results);
        emit(new Op.Generate(results, loop.axes, body, loop.origins));
        return results;
    }

    /** An array of scalars, from the element for each index. */
    public Array generate(List<Expr> shape, List<Origin> origins, Function<List<Expr>, Expr> element) {
        OpenLoop loop = openCells(shape, origins);
        List<Operand> cell = List.of(new Scalar(element.apply(loop.index())));
        return generate(loop, cell, List.of(List.of())).getFirst();
    }

    public List<Expr> reduce(OpenLoop loop, List<BinaryOp> combiners, List<Expr> initial, List<Expr> terms) {
        Block body = close(loop, Operand.scalars(terms));
        List<Var> results = new ArrayList<>();
        for (Expr term : terms) {
            results.add(name(term.type()));
        }
        emit(new Op.Reduce(results, combiners, initial, loop.axes, body, loop.origins));
        return new ArrayList<>(results);
    }

    /** Emits a parallel loop that runs only for its checks. */
    public void visit(OpenLoop loop) {
        reduce(loop, List.of(), List.of(), List.of());
    }

    public Array update(OpenLoop loop, Array source, List<Expr> index, Expr value) {
        Block body = close(loop, Operand.scalars(Extents.concat(index, List.of(value))));
        Array result = name(source.element(), source.shape());
        emit(new Op.Update(result, source, loop.axes, body, loop.origins));
        return result;
    }

    /** Emits a loop with one axis. The carried values are names of its scope. */
    public List<Operand> count(OpenLoop loop, List<Operand> carried, List<Operand> initial, List<Operand> next) {
        Block body = close(loop, next);
        List<Operand> results = namesLike(carried, UnaryOperator.identity());
        emit(new Op.For(results, loop.axes.getFirst(), carried, initial, body, loop.origins));
        return results;
    }

    /** Emits a loop without axes. Its body is the arm in which its condition holds. */
    public List<Operand> repeat(OpenLoop loop, List<Operand> carried, List<Operand> initial, Expr condition, Arm body) {
        Block header = close(loop, List.of(new Scalar(condition)));
        List<Operand> results = namesLike(carried, UnaryOperator.identity());
        Block turn = new Block(List.copyOf(ops(body.scope)), body.results);
        emit(new Op.While(results, carried, initial, header, turn, loop.origins));
        return results;
    }

    /** The body of the function, with its requirements moved to the front. */
    public Block finish(List<Operand> results) {
        List<Op> front = new ArrayList<>();
        List<Op> rest = new ArrayList<>();
        Set<Expr> required = new HashSet<>();
        for (Op op : ops(root()).reversed()) {
            if (op instanceof Op.Require require) {
                required.add(require.condition());
                front.add(op);
            } else if (op instanceof Op.Let let && required.contains(let.result())) {
                required.addAll(Walk.operands(let.value()));
                front.add(op);
            } else {
                rest.add(op);
            }
        }
        rest.addAll(front);
        return new Block(List.copyOf(rest.reversed()), List.copyOf(results));
    }

    private List<Op> ops(Scope scope) {
        Draft draft = draft(scope);
        while (draft.fetchedLets < scope.statements.size()) {
            Stmt.Let let = (Stmt.Let) scope.statements.get(draft.fetchedLets++);
            draft.ops.add(new Op.Let(let.variable(), let.value()));
        }
        return draft.ops;
    }

    private Draft draft(Scope scope) {
        Draft draft = drafts.get(scope);
        if (draft == null) {
            draft = new Draft();
            draft.origins = draft(scope.parent).origins;
            draft.isInCell = draft(scope.parent).isInCell;
            drafts.put(scope, draft);
        }
        return draft;
    }
}
