package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.Linear;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Folding;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * Takes for granted what holds for the present inputs. Each such condition becomes a requirement of the program, so it
 * has to follow from the scalar parameters alone.
 */
final class Speculation {
    private record Interval(Expr least, Expr greatest) {}

    private final ArrayBuilder builder;
    private final Map<Expr, OptionalLong> samples = new HashMap<>();
    private final Map<Long, Expr> extents = new HashMap<>();
    private Map<Expr, Interval> indices = new HashMap<>();

    Speculation(ArrayBuilder builder) {
        this.builder = builder;
    }

    void noteParameter(Var parameter, long value) {
        samples.put(parameter, OptionalLong.of(value));
    }

    void noteExtent(Var parameter, long value) {
        extents.putIfAbsent(value, parameter);
    }

    /** Specialises code in which the components of an index are known to lie within bounds. */
    <T> T withIndex(List<Expr> index, List<Expr> lower, List<Expr> upper, Supplier<T> code) {
        Map<Expr, Interval> outer = indices;
        indices = new HashMap<>(outer);
        for (int axis = 0; axis < index.size(); axis++) {
            // In an unrolled loop the index is made from its bounds, which tell nothing new of it.
            if (index.get(axis) instanceof Var component
                    && isOlder(lower.get(axis), component)
                    && isOlder(upper.get(axis), component)) {
                indices.put(component, new Interval(lower.get(axis), upper.get(axis)));
            }
        }
        try {
            return code.get();
        } finally {
            indices = outer;
        }
    }

    private static boolean isOlder(Expr atom, Var variable) {
        return !(atom instanceof Var other) || other.id() < variable.id();
    }

    /** The value for the present inputs, if they tell it. */
    OptionalLong sample(Expr atom) {
        if (atom instanceof Const constant) {
            return OptionalLong.of(constant.bits());
        }
        OptionalLong known = samples.get(atom);
        if (known == null) {
            Expr definition = builder.definition(atom);
            // A requirement is tested before the check that a divisor is not zero.
            boolean mayDivide = definition instanceof Expr.Binary binary
                    && Operations.divides(binary.op(), binary.type())
                    && binary.right() instanceof Var;
            known = definition == null || mayDivide ? OptionalLong.empty() : Folding.of(definition, this::sample);
            samples.put(atom, known);
        }
        return known;
    }

    /** Whether a condition is known to hold, or holds for the present inputs and is now required of later ones. */
    boolean holds(Expr condition) {
        if (builder.proves(condition)) {
            return true;
        } else if (sample(condition).orElse(0) == 0) {
            return false;
        }
        Scope scope = builder.enter(builder.root());
        builder.require(atEntry(condition));
        builder.enter(scope);
        builder.assume(condition);
        return true;
    }

    private Expr atEntry(Expr atom) {
        return builder.scopeOf(atom) == builder.root() ? atom : builder.like(builder.definition(atom), this::atEntry);
    }

    /** The value of a condition, if the present inputs tell it. */
    Optional<Boolean> decide(Expr condition) {
        return holds(condition)
                ? Optional.of(true)
                : holds(builder.not(condition)) ? Optional.of(false) : Optional.empty();
    }

    /** The value of an int that has to be known, such as the length of an index. */
    int demand(Expr atom) {
        int value = (int) sample(atom).orElseThrow(() -> new Refusal(Reasons.RANK));
        holds(builder.compare(Comparison.EQ, atom, Const.of(value)));
        return value;
    }

    /** An extent of an input in place of a computed one that has its value, which lets bounds checks be proved. */
    Expr canonical(Expr extent) {
        if (extent instanceof Const
                || extents.containsValue(extent)
                || sample(extent).isEmpty()) {
            return extent;
        }
        Expr known = extents.get(sample(extent).getAsLong());
        return known != null && holds(builder.compare(Comparison.EQ, extent, known)) ? known : extent;
    }

    /** Whether an int is an index into an extent in every turn of the loops around it. */
    boolean staysWithin(Expr atom, Expr extent) {
        if (sample(extent).isEmpty()) {
            return false;
        }
        Scope scope = builder.enter(builder.root());
        Optional<Interval> range = interval(atom);
        boolean stays = range.isPresent() && liesIn(range.get(), wide(0), builder.subtract(wide(extent), wide(1)));
        builder.enter(scope);
        return stays;
    }

    private boolean liesIn(Interval interval, Expr least, Expr greatest) {
        return holds(builder.and(
                builder.compare(Comparison.LE, least, interval.least),
                builder.compare(Comparison.LE, interval.greatest, greatest)));
    }

    /** Bounds in 64 bits on what an int would be if it did not wrap. */
    private Optional<Interval> interval(Expr atom) {
        if (sample(atom).isPresent()) {
            return Optional.of(new Interval(wide(atom), wide(atom)));
        }
        Interval index = indices.get(atom);
        if (index != null) {
            Optional<Interval> lower = unwrapped(index.least);
            Optional<Interval> upper = lower.isEmpty() ? lower : unwrapped(index.greatest);
            return upper.map(end -> new Interval(lower.get().least, builder.subtract(end.greatest, wide(1))));
        }
        Linear form = builder.linear(atom);
        if (form.factorOf((Var) atom) == 0) {
            return sum(form);
        }
        return builder.definition(atom) instanceof Expr.Binary product && product.op() == BinaryOp.MUL
                ? product(product)
                : Optional.empty();
    }

    private Optional<Interval> sum(Linear form) {
        Expr least = wide(form.constant());
        Expr greatest = least;
        for (int term = 0; term < form.size(); term++) {
            Optional<Interval> part = unwrapped(form.variable(term));
            long factor = form.factor(term);
            if (part.isEmpty() || Math.abs(factor) > Short.MAX_VALUE) {
                return Optional.empty();
            }
            least = builder.add(
                    least, builder.multiply(wide(factor), factor > 0 ? part.get().least : part.get().greatest));
            greatest = builder.add(
                    greatest, builder.multiply(wide(factor), factor > 0 ? part.get().greatest : part.get().least));
        }
        return Optional.of(new Interval(least, greatest));
    }

    private Optional<Interval> product(Expr.Binary product) {
        Optional<Interval> left = interval(product.left()).filter(this::isNatural);
        Optional<Interval> right =
                left.isEmpty() ? left : interval(product.right()).filter(this::isNatural);
        return right.map(other -> new Interval(
                builder.multiply(left.get().least, other.least),
                builder.multiply(left.get().greatest, other.greatest)));
    }

    private boolean isNatural(Interval interval) {
        return liesIn(interval, wide(0), wide(Integer.MAX_VALUE));
    }

    private Optional<Interval> unwrapped(Expr atom) {
        Optional<Interval> range = interval(atom);
        return sample(atom).isPresent()
                ? range
                : range.filter(found -> liesIn(found, wide(Integer.MIN_VALUE), wide(Integer.MAX_VALUE)));
    }

    private Expr wide(Expr atom) {
        return builder.convert(ScalarType.I64, atEntry(atom));
    }

    private static Expr wide(long value) {
        return new Const(ScalarType.I64, value);
    }
}
