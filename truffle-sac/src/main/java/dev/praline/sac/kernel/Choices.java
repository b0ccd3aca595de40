package dev.praline.sac.kernel;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Expr;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/** Evaluates both ways of a condition, and joins their values. */
final class Choices {
    private final Emitter out;
    private final KernelBuilder code;
    private final Expr condition;
    private final Scope outer;
    private final List<Scope> arms = new ArrayList<>();

    private Choices(Emitter out, Expr condition) {
        this.out = out;
        this.code = out.code;
        this.condition = condition;
        this.outer = code.current();
    }

    /** A value that is null on either way, or whose shapes cannot be joined, is null. */
    static List<Value> choose(
            Emitter out, Expr condition, Supplier<List<Value>> then, Supplier<List<Value>> otherwise) {
        if (out.code.proves(condition) || out.code.refutes(condition)) {
            return (out.code.proves(condition) ? then : otherwise).get();
        }
        return new Choices(out, condition).choose(then, otherwise);
    }

    static Expr chooseScalar(Emitter out, Expr condition, Supplier<Expr> then, Supplier<Expr> otherwise) {
        Value value = choose(
                        out,
                        condition,
                        () -> List.of(Small.scalar(out, then.get())),
                        () -> List.of(Small.scalar(out, otherwise.get())))
                .getFirst();
        return ((Leaf) value).at(List.of());
    }

    private List<Value> choose(Supplier<List<Value>> then, Supplier<List<Value>> otherwise) {
        out.spend(1);
        List<Value> second = inArm(false, otherwise);
        List<Value> first = second == null ? null : inArm(true, then);
        if (first == null) {
            out.check(second == null ? condition : code.not(condition), true);
            return (second == null ? then : otherwise).get();
        }
        boolean isPlain = true;
        for (int i = 0; i < first.size(); i++) {
            Value left = first.get(i);
            Value right = second.get(i);
            isPlain &= left == right
                    || left == null
                    || right == null
                    || (haveSameShapes(left, right) && areCheapToJoin(left, right));
        }
        Boolean taken = isPlain ? null : out.speculate(condition);
        if (taken != null) {
            return (taken ? then : otherwise).get();
        }
        List<Supplier<Value>> joins = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            joins.add(join(first.get(i), second.get(i)));
        }
        code.emitIf(condition, arms.getLast(), arms.getFirst());
        arms.forEach(out.workspaces::leave);
        List<Value> values = new ArrayList<>();
        for (Supplier<Value> join : joins) {
            values.add(join.get());
        }
        return values;
    }

    /** Null if the way always fails. */
    private List<Value> inArm(boolean value, Supplier<List<Value>> way) {
        arms.add(out.arm(condition, value));
        code.enter(arms.getLast());
        try {
            return way.get();
        } catch (Unstageable.Diverges always) {
            return null;
        } finally {
            code.enter(outer);
        }
    }

    private boolean areCheapToJoin(Value left, Value right) {
        Iterator<Leaf> others = right.leaves().iterator();
        boolean areCheap = true;
        for (Leaf leaf : left.leaves()) {
            Leaf other = others.next();
            areCheap &= leaf == other || leaf.isSmall() || isOneWorkspace(leaf, other);
        }
        return areCheap;
    }

    /** Whether each arm ends with its value in the same array, which it may have updated. */
    private boolean isOneWorkspace(Leaf left, Leaf right) {
        return left instanceof Stored first
                && right instanceof Stored second
                && first.array().equals(second.array())
                && first.isWhole()
                && second.isWhole()
                && out.workspaces.isPresent(first, arms.getLast())
                && out.workspaces.isPresent(second, arms.getFirst());
    }

    private boolean haveSameShapes(Value left, Value right) {
        List<Leaf> others = right.leaves();
        boolean same = left.shape().equals(right.shape());
        for (int i = 0; same && i < others.size(); i++) {
            same = left.leaves().get(i).shape().equals(others.get(i).shape());
        }
        return same;
    }

    /** Has both arms leave their value in one place, and gives what reads it after them. */
    private Supplier<Value> join(Value left, Value right) {
        if (left == right || left == null || right == null || !haveSameShapes(left, right)) {
            return () -> left == right ? left : null;
        }
        List<Supplier<Leaf>> leaves = new ArrayList<>();
        for (Leaf leaf : left.leaves()) {
            leaves.add(join(leaf, right.leaves().get(leaves.size())));
        }
        return () -> {
            Iterator<Supplier<Leaf>> next = leaves.iterator();
            return left.map(0, List.of(), leaf -> next.next().get());
        };
    }

    private Supplier<Leaf> join(Leaf left, Leaf right) {
        if (isOneWorkspace(left, right)) {
            return () -> out.workspaces.current((Stored) left);
        } else if (left == right) {
            return () -> left;
        } else if (!left.isSmall()) {
            if (left.home.encloses(outer) && right.home.encloses(outer)) {
                return () -> View.of(
                        out,
                        left.type(),
                        left.shape(),
                        index -> chooseScalar(out, condition, () -> left.at(index), () -> right.at(index)));
            }
            Stored target = Stored.allocate(out, left.type(), left.shape());
            code.enter(arms.getLast());
            left.writeTo(target, List.of());
            code.enter(arms.getFirst());
            right.writeTo(target, List.of());
            code.enter(outer);
            return () -> target;
        }
        code.enter(arms.getLast());
        List<Expr> first = left.elements();
        code.enter(arms.getFirst());
        List<Expr> second = right.elements();
        code.enter(outer);
        List<Expr> places = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            places.add(join(first.get(i), second.get(i)));
        }
        return () -> {
            places.replaceAll(
                    place -> place instanceof Expr.Var variable && variable.mutable() ? code.read(variable) : place);
            return new Small(out, left.type(), left.shape(), places);
        };
    }

    private Expr join(Expr left, Expr right) {
        if (code.isVisible(left) && code.isVisible(right)) {
            return code.select(condition, left, right);
        }
        Expr.Var variable = code.declare(new Expr.Const(left.type(), 0));
        code.enter(arms.getLast());
        code.assign(variable, left);
        code.enter(arms.getFirst());
        code.assign(variable, right);
        code.enter(outer);
        return variable;
    }
}
