package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.sac.tree.RunErrors;
import java.util.Arrays;

/**
 * The indices of one generator, with a position among them. Callers pass the rank, and the generator's bounds for
 * whether it has a step, since the compiler knows those long before it knows the fields. Loops over the axes are
 * unrolled, or else left out of compiled code.
 */
final class IndexRange {
    final int[] lower;
    /** Included. */
    final int[] last;

    final int[] index;
    private final int[] step;
    private final int[] width;
    private final long count;
    private boolean hasMore;

    /** The step and the width may be null. */
    IndexRange(int[] lower, int[] last, int[] step, int[] width, int rank, BoundsNode bounds) {
        this.lower = lower;
        this.last = last;
        this.step = step;
        this.width = width;
        this.index = Shapes.part(lower, 0, rank);
        count = countIndices(rank, bounds);
        hasMore = count > 0;
    }

    boolean hasMore() {
        return hasMore;
    }

    /** About how many indices it has. */
    long count() {
        return count;
    }

    @ExplodeLoop
    private long countIndices(int rank, BoundsNode bounds) {
        if (rank == 1) {
            return span(0, bounds);
        }
        long product = 1;
        for (int axis = 0; axis < rank; axis++) {
            product = Math.min(product * span(axis, bounds), Integer.MAX_VALUE);
        }
        return product;
    }

    private long span(int axis, BoundsNode bounds) {
        long span = (long) last[axis] - lower[axis] + 1;
        return bounds.hasStep()
                ? (span + step[axis] - 1) / step[axis] * Math.max(0, Math.min(widthOf(axis), step[axis]))
                : span;
    }

    /** Whether it has every index of a shape that is known to hold it. */
    boolean covers(int[] shape, int rank, BoundsNode bounds) {
        // Either number may be wrong for a shape that no array can have, but that is an error anyway.
        return !bounds.hasStep() && shape.length == rank && count == Shapes.size(shape);
    }

    /** Before the first move: makes sure that all its indices lie within the first axes of a shape. */
    void requireWithin(int[] shape, int rank, BoundsNode bounds) {
        if (Shapes.unrolls(rank)) {
            unrolledRequireWithin(shape, rank, bounds);
        } else {
            requireWithinAtAnyRank(shape, bounds);
        }
    }

    @TruffleBoundary
    private void requireWithinAtAnyRank(int[] shape, BoundsNode bounds) {
        unrolledRequireWithin(shape, index.length, bounds);
    }

    @ExplodeLoop
    private void unrolledRequireWithin(int[] shape, int rank, BoundsNode bounds) {
        if (rank > shape.length) {
            throw outside(shape, bounds);
        }
        for (int axis = 0; axis < rank; axis++) {
            if (hasMore && (lower[axis] < 0 || lastVisited(axis, bounds) >= shape[axis])) {
                throw outside(shape, bounds);
            }
        }
    }

    private GuestError outside(int[] shape, Node at) {
        CompilerDirectives.transferToInterpreterAndInvalidate();
        int[] upper = Arrays.stream(last)
                .map(index -> Math.min(index, Integer.MAX_VALUE - 1) + 1)
                .toArray();
        return GuestError.format(at, RunErrors.RANGE, Shapes.text(lower), Shapes.text(upper), Shapes.text(shape));
    }

    private int lastVisited(int axis, BoundsNode bounds) {
        return bounds.hasStep()
                ? last[axis] - Math.max(0, (last[axis] - lower[axis]) % step[axis] - widthOf(axis) + 1)
                : last[axis];
    }

    private int widthOf(int axis) {
        return width == null ? 1 : width[axis];
    }

    boolean contains(int[] other, int rank, BoundsNode bounds) {
        return Shapes.unrolls(rank) ? unrolledContains(other, rank, bounds) : containsAtAnyRank(other, bounds);
    }

    @TruffleBoundary
    private boolean containsAtAnyRank(int[] other, BoundsNode bounds) {
        return unrolledContains(other, other.length, bounds);
    }

    @ExplodeLoop
    private boolean unrolledContains(int[] other, int rank, BoundsNode bounds) {
        for (int axis = 0; axis < rank; axis++) {
            if (other[axis] < lower[axis]
                    || other[axis] > last[axis]
                    || (bounds.hasStep() && (other[axis] - lower[axis]) % step[axis] >= widthOf(axis))) {
                return false;
            }
        }
        return true;
    }

    /** Moves on in row-major order. */
    void advance(int rank, BoundsNode bounds) {
        if (Shapes.unrolls(rank)) {
            unrolledAdvance(rank, bounds);
        } else {
            advanceAtAnyRank(bounds);
        }
    }

    @TruffleBoundary
    private void advanceAtAnyRank(BoundsNode bounds) {
        unrolledAdvance(index.length, bounds);
    }

    @ExplodeLoop
    private void unrolledAdvance(int rank, BoundsNode bounds) {
        for (int axis = rank - 1; axis >= 0; axis--) {
            if (!carries(axis, bounds)) {
                return;
            }
        }
        hasMore = false;
    }

    /** Moves on along one axis, and tells whether that led back to its start. */
    private boolean carries(int axis, BoundsNode bounds) {
        long next = index[axis] + 1L;
        if (bounds.hasStep()) {
            long phase = (next - lower[axis]) % step[axis];
            next += phase < widthOf(axis) ? 0 : step[axis] - phase;
        }
        boolean carries = next > last[axis];
        index[axis] = carries ? lower[axis] : (int) next;
        return carries;
    }
}
