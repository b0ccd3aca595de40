package dev.praline.kernels.fuse;

import dev.praline.kernels.ir.ScalarType;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What is known of a value at each point of an index space: it is an offset from {@code low} to {@code high}, plus a
 * slope for every step that the point lies along each axis.
 */
final class Estimate {
    private static final long[] FLAT = {};

    private final long low;
    private final long high;
    /** One for each axis, or none if the value does not follow the point. */
    private final long[] slopes;
    /** How many steps lead from the first point to the last, on each axis that has a slope. */
    private final long[] steps;

    private Estimate(long low, long high, long[] slopes, long[] steps) {
        this.low = low;
        this.high = high;
        this.slopes = slopes;
        this.steps = steps;
    }

    static Estimate between(long low, long high) {
        return new Estimate(low, high, FLAT, FLAT);
    }

    static Estimate exactly(long bits) {
        return between(bits, bits);
    }

    static Estimate anyOf(ScalarType type) {
        return switch (type) {
            case BOOL -> between(0, 1);
            case I8 -> between(Byte.MIN_VALUE, Byte.MAX_VALUE);
            case I16 -> between(Short.MIN_VALUE, Short.MAX_VALUE);
            case I32 -> between(Integer.MIN_VALUE, Integer.MAX_VALUE);
            case I64, F32, F64 -> between(Long.MIN_VALUE, Long.MAX_VALUE);
        };
    }

    /** The index of one axis of a space that is not empty. */
    static Estimate index(int axis, long first, long[] steps) {
        long[] slopes = new long[steps.length];
        slopes[axis] = Math.min(1, steps[axis]);
        return new Estimate(first, first, slopes, steps);
    }

    long min() {
        long least = low;
        for (int axis = 0; axis < slopes.length; axis++) {
            least += Math.min(0, slopes[axis]) * steps[axis];
        }
        return least;
    }

    long max() {
        long greatest = high;
        for (int axis = 0; axis < slopes.length; axis++) {
            greatest += Math.max(0, slopes[axis]) * steps[axis];
        }
        return greatest;
    }

    boolean isExact() {
        return min() == max();
    }

    boolean fits(ScalarType type) {
        Estimate all = anyOf(type);
        return all.low <= min() && max() <= all.high;
    }

    boolean overlaps(Estimate other) {
        return min() <= other.max() && other.min() <= max();
    }

    /** Both must fit an {@code I32}, so that nothing overflows here. */
    Estimate plus(Estimate other) {
        long[] allSteps = steps.length == 0 ? other.steps : steps;
        long[] sums = new long[allSteps.length];
        Arrays.setAll(sums, axis -> slope(axis) + other.slope(axis));
        return new Estimate(low + other.low, high + other.high, sums, allSteps);
    }

    /** Both must fit an {@code I32}, so that nothing overflows here. */
    Estimate times(long factor) {
        long[] products = new long[slopes.length];
        Arrays.setAll(products, axis -> slopes[axis] * factor);
        return new Estimate(
                Math.min(low * factor, high * factor), Math.max(low * factor, high * factor), products, steps);
    }

    private long slope(int axis) {
        return slopes.length == 0 ? 0 : slopes[axis];
    }

    /** Whether this index at one point may equal the other at a different point of a space with these steps. */
    boolean mayMeetAcrossPoints(Estimate other, long[] allSteps) {
        if (!overlaps(other)) {
            return false;
        }
        // As with the digits of a number, each slope must exceed all that the smaller ones can add up to.
        long reach = Math.max(high, other.high) - Math.min(low, other.low);
        for (int axis : IntStream.range(0, allSteps.length)
                .filter(candidate -> allSteps[candidate] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(candidate -> Math.abs(slope(candidate))))
                .toList()) {
            if (slope(axis) != other.slope(axis) || Math.abs(slope(axis)) <= reach) {
                return true;
            }
            reach += Math.abs(slope(axis)) * allSteps[axis];
        }
        return false;
    }
}
