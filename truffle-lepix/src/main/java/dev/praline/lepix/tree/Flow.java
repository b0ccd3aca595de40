package dev.praline.lepix.tree;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.lepix.tree.Term.Const;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Questions about control flow, and its plainer forms. */
public final class Flow {
    private Flow() {}

    /** Whether control can reach the end of a statement. */
    public static boolean completes(Stmt statement) {
        return switch (statement) {
            case Stmt.Return _, Stmt.Jump _ -> false;
            case Stmt.Block block -> block.statements().stream().allMatch(Flow::completes);
            case Stmt.Step step -> completes(step.body());
            case Stmt.Atomic atomic -> completes(atomic.body());
            case Stmt.If branch -> completes(branch.then()) || completes(branch.otherwise());
            case Stmt.Loop loop ->
                !(loop.condition() instanceof Const always && always.bits() != 0) || jumpsTo(loop.body(), loop.exit());
            default -> true;
        };
    }

    /** The statements of a statement, with blocks and steps opened up. */
    public static List<Stmt> flatten(Stmt statement) {
        return switch (statement) {
            case Stmt.Block block ->
                block.statements().stream()
                        .flatMap(inner -> flatten(inner).stream())
                        .toList();
            case Stmt.Step step -> flatten(step.body());
            default -> List.of(statement);
        };
    }

    private static boolean jumpsTo(Stmt statement, Stmt.Target target) {
        return statement.contains(part -> part instanceof Stmt.Jump jump && jump.target() == target);
    }

    /** A loop that declares an int and counts it from 0. */
    public static Stmt.Range counting(Term count, Function<Term, Stmt> body) {
        Variable index = Variable.temporary(Type.Basic.INT);
        return new Stmt.Range(
                index,
                true,
                Terms.integer(0),
                count,
                Terms.integer(1),
                body.apply(new Term.Var(index)),
                new Stmt.Target(),
                new Stmt.Target());
    }

    /** From, to and step, if a header in the style of C only counts. */
    public static Optional<List<Term>> countedBounds(Stmt.Declare start, Term condition, Stmt step) {
        Term counter = new Term.Var(start.variable());
        if (counter.type().isInteger()
                && condition instanceof Term.Compare test
                && test.left().equals(counter)
                && (test.op() == Comparison.LT || test.op() == Comparison.LE)
                && step instanceof Stmt.Assign advance
                && advance.target().equals(counter)
                && advance.value() instanceof Term.Binary sum
                && sum.left().equals(counter)
                && sum.op() == (test.swapped() ? BinaryOp.SUB : BinaryOp.ADD)
                && !test.right().contains(counter::equals)
                && !sum.right().contains(counter::equals)) {
            Term end = Terms.binary(
                    sum.op(), test.right(), Terms.number(counter.type(), test.op() == Comparison.LE ? 1 : 0));
            return Optional.of(
                    List.of(start.value(), end, test.swapped() ? Terms.unary(UnaryOp.NEG, sum.right()) : sum.right()));
        }
        return Optional.empty();
    }

    /** A counted loop as a loop with a condition. */
    public static Stmt expand(Stmt.Range range) {
        Term index = new Term.Var(range.variable());
        range.variable().markWritten();
        Term upward = Terms.compare(Comparison.LT, Terms.number(index.type(), 0), range.step());
        Term next = Terms.binary(BinaryOp.ADD, index, range.step());
        if (index.type().isInteger() && !(range.step() instanceof Const step && Math.abs(step.bits()) == 1)) {
            // A step that would wrap around ends the loop.
            next = Terms.let(next, sum -> Terms.choice(precedes(upward, index, sum), sum, range.to()));
        }
        Stmt start = range.declares()
                ? new Stmt.Declare(range.variable(), range.from())
                : new Stmt.Assign(index, range.from(), null);
        Stmt advance = new Stmt.Assign(index, next, null);
        return new Stmt.Block(List.of(
                start,
                new Stmt.Loop(precedes(upward, index, range.to()), range.body(), advance, range.exit(), range.next())));
    }

    private static Term precedes(Term upward, Term first, Term second) {
        return Terms.choice(
                upward, Terms.compare(Comparison.LT, first, second), Terms.compare(Comparison.LT, second, first));
    }

    /** How often a loop over integers runs, as an {@code int64}. */
    public static Term trips(Stmt.Range range) {
        Term step = Terms.convert(Type.Basic.INT64, range.step());
        Term from = Terms.convert(Type.Basic.INT64, range.from());
        Term to = Terms.convert(Type.Basic.INT64, range.to());
        Term zero = Terms.number(Type.Basic.INT64, 0);
        Term towardsZero = Terms.choice(
                Terms.compare(Comparison.LT, zero, step),
                Terms.number(Type.Basic.INT64, 1),
                Terms.number(Type.Basic.INT64, -1));
        Term span = Terms.binary(
                BinaryOp.SUB, Terms.binary(BinaryOp.ADD, Terms.binary(BinaryOp.SUB, to, from), step), towardsZero);
        return Terms.binary(BinaryOp.MAX, Terms.binary(BinaryOp.DIV, span, step), zero);
    }

    /** The variable of a loop over integers, in the iteration of a number that counts from 0. */
    public static Term valueAt(Stmt.Range range, Term iteration) {
        Term steps = Terms.convert(range.variable().type(), iteration);
        return Terms.binary(BinaryOp.ADD, range.from(), Terms.binary(BinaryOp.MUL, steps, range.step()));
    }
}
