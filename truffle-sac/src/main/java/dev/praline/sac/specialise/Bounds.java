package dev.praline.sac.specialise;

import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Fault;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.tree.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** The evaluated vectors of one generator. */
final class Bounds {
    private static final Const LARGEST = Const.of(Integer.MAX_VALUE);

    private final Session session;
    private final ArrayBuilder builder;
    private final Term.Generator generator;
    private final Site site;
    private final IdentityHashMap<Term, List<Expr>> vectors = new IdentityHashMap<>();

    Bounds(Evaluator evaluator, Term.Generator generator, Term.With with) {
        this.session = evaluator.session;
        this.builder = evaluator.builder;
        this.generator = generator;
        site = evaluator.site(with, generator.place());
        for (Term vector : generator.vectors()) {
            vectors.put(vector, evaluator.ints(vector));
        }
    }

    /** The length of the index, as far as these bounds tell it; else what was known before. */
    OptionalInt rank(OptionalInt known) {
        if (generator.components().isPresent()) {
            return OptionalInt.of(generator.components().get().size());
        }
        return known.isPresent() || vectors.isEmpty()
                ? known
                : OptionalInt.of(vectors.get(generator.vectors().getFirst()).size());
    }

    private void requireRank(int rank) {
        List<Integer> lengths = new ArrayList<>();
        for (Term vector : generator.vectors()) {
            lengths.add(vectors.get(vector).size());
        }
        generator.components().ifPresent(names -> lengths.add(names.size()));
        for (int length : lengths) {
            if (length != rank) {
                session.checks.check(
                        Const.of(false), site, String.format(Locale.ROOT, RunErrors.GENERATOR_RANK, length, rank));
            }
        }
    }

    /** Makes the shape of a comprehension large enough for the upper bound. */
    void widen(List<Expr> shape) {
        requireRank(shape.size());
        for (int axis = 0; generator.upper().vector().isPresent() && axis < shape.size(); axis++) {
            Expr upper = shifted(
                    vectors.get(generator.upper().vector().get()).get(axis),
                    generator.upper().shift());
            boolean isGreater = session.speculation.holds(builder.compare(Comparison.LE, shape.get(axis), upper));
            shape.set(axis, isGreater ? upper : builder.binary(BinaryOp.MAX, shape.get(axis), upper));
        }
    }

    /** A bound that would lie beyond the ints stays at the largest. */
    private Expr shifted(Expr bound, int shift) {
        Expr below = shift > 0 && !isBelowLargest(bound)
                ? builder.binary(BinaryOp.MIN, bound, Const.of(Integer.MAX_VALUE - 1))
                : bound;
        return session.speculation.canonical(builder.add(below, Const.of(shift)));
    }

    private boolean isBelowLargest(Expr bound) {
        return session.speculation.holds(builder.compare(Comparison.LT, bound, LARGEST));
    }

    /** @param edge the shape that dots stand for */
    Range range(int rank, List<Expr> edge) {
        requireRank(rank);
        List<Expr> lower = new ArrayList<>();
        List<Expr> upper = new ArrayList<>();
        List<Expr> beyond = new ArrayList<>();
        for (int axis = 0; axis < rank; axis++) {
            Expr from = vector(generator.lower(), Extents.zeros(rank)).get(axis);
            Expr to = vector(generator.upper(), edge).get(axis);
            boolean isShifted = generator.lower().shift() > 0;
            lower.add(isShifted ? shifted(from, 1) : from);
            upper.add(shifted(to, generator.upper().shift()));
            Expr hasLargest = Const.of(false);
            if (generator.upper().shift() > 0 && !isBelowLargest(to)) {
                Expr startsAfterIt = builder.and(Const.of(isShifted), builder.compare(Comparison.EQ, from, LARGEST));
                hasLargest = builder.and(builder.compare(Comparison.EQ, to, LARGEST), builder.not(startsAfterIt));
                Expr hasAll = builder.and(
                        hasLargest, builder.compare(Comparison.EQ, lower.getLast(), Const.of(Integer.MIN_VALUE)));
                if (!builder.refutes(hasAll)) {
                    session.checks.emit(
                            builder.not(hasAll),
                            site,
                            Fault.Kind.SAFEGUARD,
                            "a kernel cannot visit every int",
                            List.of());
                }
            }
            beyond.add(builder.convert(ScalarType.I32, hasLargest));
        }
        if (generator.stride().isEmpty()) {
            return new Range(generator, lower, upper, beyond, List.of(), List.of());
        }
        Term.Stride stride = generator.stride().get();
        List<Expr> step = vectors.get(stride.step());
        List<Expr> width = new ArrayList<>();
        for (int axis = 0; axis < rank; axis++) {
            session.checks.check(
                    builder.compare(Comparison.LE, Extents.ONE, step.get(axis)), site, RunErrors.STEP, step);
            Expr wanted = stride.width().isEmpty()
                    ? Extents.ONE
                    : vectors.get(stride.width().get()).get(axis);
            width.add(builder.binary(BinaryOp.MIN, builder.count(Extents.ZERO, wanted), step.get(axis)));
        }
        return new Range(generator, lower, upper, beyond, step, width);
    }

    private List<Expr> vector(Term.Bound bound, List<Expr> edge) {
        return bound.vector().isPresent() ? vectors.get(bound.vector().get()) : edge;
    }

    /**
     * Makes sure that a range lies within a shape.
     *
     * @param isAlone there is no other generator, so it is worth knowing whether this one has every index
     */
    Range within(Range range, List<Expr> shape, boolean isAlone) {
        int rank = range.lower().size();
        List<Expr> frame = shape.subList(0, Math.min(rank, shape.size()));
        Expr isWhole =
                builder.and(builder.equal(range.lower(), Extents.zeros(rank)), builder.equal(range.upper(), frame));
        if (isAlone && !range.isStepped() && session.checks.holds(isWhole)) {
            return range.withBounds(Extents.zeros(rank), frame);
        }
        Expr fits = rank <= shape.size() ? range.fits(builder, shape) : Const.of(false);
        if (!session.checks.holds(fits)) {
            Expr isAllowed = rank <= shape.size() ? builder.or(range.isEmpty(builder), fits) : fits;
            session.checks.check(isAllowed, site, RunErrors.RANGE, range.lower(), range.upper(), shape);
        }
        return range.withBounds(range.lower(), range.upper());
    }
}
