package dev.praline.sac.specialise;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Expr;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Specialises both ways of a condition, and joins their values. */
final class Branches {
    private final Session session;
    private final ArrayBuilder builder;
    private final Expr condition;
    private final Scope first;
    private final Scope second;
    private final List<Operand> ifTrue = new ArrayList<>();
    private final List<Operand> ifFalse = new ArrayList<>();

    private Branches(Session session, Expr condition) {
        this.session = session;
        this.builder = session.builder;
        this.condition = condition;
        first = builder.arm(condition, true);
        second = builder.arm(condition, false);
    }

    /** Values that cannot be joined become unknown. It is quickest if a way that always fails is the first. */
    static List<Value> choose(
            Session session, Expr condition, Supplier<List<Value>> then, Supplier<List<Value>> otherwise) {
        if (session.builder.proves(condition)) {
            return then.get();
        }
        return session.builder.refutes(condition)
                ? otherwise.get()
                : new Branches(session, condition).choose(then, otherwise);
    }

    static Expr chooseScalar(Session session, Expr condition, Supplier<Expr> then, Supplier<Expr> otherwise) {
        return Operand.atoms(session.builder.branch(
                        condition, () -> List.of(new Scalar(then.get())), () -> List.of(new Scalar(otherwise.get()))))
                .getFirst();
    }

    private List<Value> choose(Supplier<List<Value>> then, Supplier<List<Value>> otherwise) {
        Optional<List<Value>> left = within(first, () -> session.unlessFailing(then));
        if (left.isEmpty()) {
            builder.failIf(condition, first);
            return otherwise.get();
        }
        Optional<List<Value>> right = within(second, () -> session.unlessFailing(otherwise));
        if (right.isEmpty()) {
            builder.failIf(builder.not(condition), second);
            return then.get();
        }
        boolean areAlike = true;
        for (int i = 0; i < left.get().size(); i++) {
            Value value = left.get().get(i);
            Value other = right.get().get(i);
            areAlike &= value instanceof Value.Unknown || other instanceof Value.Unknown || canJoin(value, other);
        }
        Optional<Boolean> taken = areAlike ? Optional.empty() : session.speculation.decide(condition);
        return taken.isPresent() ? (taken.get() ? then : otherwise).get() : join(left.get(), right.get());
    }

    private <T> T within(Scope arm, Supplier<T> code) {
        Scope outer = builder.enter(arm);
        T result = code.get();
        builder.enter(outer);
        return result;
    }

    private static boolean canJoin(Value left, Value right) {
        return left == right
                || (!(left instanceof Value.Unknown) && ValueForm.of(left).hasRanksOf(right));
    }

    private List<Value> join(List<Value> left, List<Value> right) {
        List<Function<Iterator<Operand>, Value>> readers = new ArrayList<>();
        for (Value value : left) {
            readers.add(offer(value, right.get(readers.size())));
        }
        Iterator<Operand> joined = builder.branch(
                        condition, new ArrayBuilder.Arm(first, ifTrue), new ArrayBuilder.Arm(second, ifFalse))
                .iterator();
        List<Value> values = new ArrayList<>();
        for (Function<Iterator<Operand>, Value> reader : readers) {
            values.add(reader.apply(joined));
        }
        return values;
    }

    /** Adds two values to the results of the ways, and gives what reads the joined one. */
    private Function<Iterator<Operand>, Value> offer(Value left, Value right) {
        if (left == right) {
            return _ -> left;
        } else if (!canJoin(left, right)) {
            boolean isOpaque = left instanceof Value.Opaque || right instanceof Value.Opaque;
            return _ -> new Value.Unknown(isOpaque ? Reasons.OPAQUE : Reasons.RANK);
        }
        List<Function<Iterator<Operand>, Value.Leaf>> readers = new ArrayList<>();
        for (Value.Leaf leaf : left.leaves()) {
            readers.add(offer(leaf, right.leaves().get(readers.size())));
        }
        return joined -> {
            List<Value.Leaf> leaves = new ArrayList<>();
            for (Function<Iterator<Operand>, Value.Leaf> reader : readers) {
                leaves.add(reader.apply(joined));
            }
            return left.with(leaves.iterator(), 0);
        };
    }

    private Function<Iterator<Operand>, Value.Leaf> offer(Value.Leaf left, Value.Leaf right) {
        boolean hasOneShape = left.shape().equals(right.shape());
        if (left == right) {
            return _ -> left;
        } else if (left instanceof Value.Small small && right instanceof Value.Small other && hasOneShape) {
            ifTrue.addAll(Operand.scalars(small.elements()));
            ifFalse.addAll(Operand.scalars(other.elements()));
            return joined -> (Value.Leaf) ValueForm.of(small).unpack(joined);
        } else if (builder.isInCell() && hasOneShape && isOutside(left) && isOutside(right)) {
            // A kernel would have to copy the one that is chosen.
            return _ -> session.leaves.tabulate(
                    left.type(),
                    left.shape(),
                    List.of(),
                    index -> chooseScalar(
                            session,
                            condition,
                            () -> session.leaves.at(left, index),
                            () -> session.leaves.at(right, index)));
        }
        ifTrue.add(within(first, () -> session.leaves.array(left)));
        ifFalse.add(within(second, () -> session.leaves.array(right)));
        return joined -> {
            Array array = (Array) joined.next();
            return hasOneShape ? new Value.Large(array, left.shape()) : new Value.Large(array);
        };
    }

    private boolean isOutside(Value.Leaf leaf) {
        return leaf instanceof Value.Large large && builder.isVisible(large.array());
    }
}
