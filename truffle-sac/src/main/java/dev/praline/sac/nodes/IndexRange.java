package dev.praline.sac.nodes;

import java.util.Arrays;
import dev.praline.sac.tree.RunErrors;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;

/** The indices of one generator, with a position among them. One axis takes paths without loops, as in {@link Shapes}. */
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
    IndexRange(int[] lower, int[] last, int[] step, int[] width) {
        this.lower = lower;
        this.last = last;
        this.step = step;
        this.width = width;
        this.index = Shapes.part(lower, 0, lower.length);
        count = countIndices();
        hasMore = count > 0;
    }

    boolean hasMore() {
        return hasMore;
    }

    /** About how many indices it has. */
    long count() {
        return count;
    }

    private long countIndices() {
        if (lower.length == 1) {
            return span(0);
        }
        long product = 1;
        for (int axis = 0; axis < lower.length; axis++) {
            product = Math.min(product * span(axis), Integer.MAX_VALUE);
        }
        return product;
    }

    private long span(int axis) {
        long span = (long) last[axis] - lower[axis] + 1;
        return step == null ? span : Math.ceilDiv(span, step[axis]) * Math.clamp(widthOf(axis), 0, step[axis]);
    }

    /** Before the first move: whether it has every index of a shape. */
    boolean covers(int[] shape) {
        boolean covers = step == null;
        if (lower.length == 1) {
            return covers && lower[0] == 0 && last[0] == shape[0] - 1;
        }
        for (int axis = 0; axis < lower.length; axis++) {
            covers &= lower[axis] == 0 && last[axis] == shape[axis] - 1;
        }
        return covers;
    }

    /** Before the first move: makes sure that all its indices lie within the first axes of a shape. */
    void requireWithin(int[] shape, Node at) {
        boolean fits = lower.length <= shape.length;
        if (lower.length == 1) {
            fits = fits && fits(0, shape);
        } else {
            for (int axis = 0; fits && axis < lower.length; axis++) {
                fits = fits(axis, shape);
            }
        }
        if (!fits) {
            CompilerDirectives.transferToInterpreter();
            int[] upper = Arrays.stream(last)
                    .map(index -> Math.min(index, Integer.MAX_VALUE - 1) + 1)
                    .toArray();
            throw GuestError.format(at, RunErrors.RANGE, Shapes.text(lower), Shapes.text(upper), Shapes.text(shape));
        }
    }

    private boolean fits(int axis, int[] shape) {
        return !hasMore || (lower[axis] >= 0 && lastVisited(axis) < shape[axis]);
    }

    private int lastVisited(int axis) {
        return step == null ? last[axis] : last[axis] - Math.max(0, (last[axis] - lower[axis]) % step[axis] - widthOf(axis) + 1);
    }

    private int widthOf(int axis) {
        return width == null ? 1 : width[axis];
    }

    boolean contains(int[] other) {
        boolean contains = true;
        for (int axis = 0; contains && axis < lower.length; axis++) {
            contains = other[axis] >= lower[axis]
                    && other[axis] <= last[axis]
                    && (step == null || (other[axis] - lower[axis]) % step[axis] < widthOf(axis));
        }
        return contains;
    }

    /** The position of the present index in a shape that is known to hold it. */
    int offsetIn(int[] shape, int rank) {
        if (rank == 1) {
            return index[0];
        }
        int offset = 0;
        for (int axis = 0; axis < rank; axis++) {
            offset = offset * shape[axis] + index[axis];
        }
        return offset;
    }

    /** Moves on in row-major order. The caller passes what it knows as constants. */
    void advance(int rank, boolean hasStep) {
        if (rank == 1) {
            hasMore = !carries(0, hasStep);
            return;
        }
        boolean carries = true;
        for (int axis = rank - 1; axis >= 0; axis--) {
            carries = carries && carries(axis, hasStep);
        }
        hasMore = !carries;
    }

    /** Moves on along one axis, and tells whether that led back to its start. */
    private boolean carries(int axis, boolean hasStep) {
        long next = index[axis] + 1L;
        if (hasStep) {
            long phase = (next - lower[axis]) % step[axis];
            next += phase < widthOf(axis) ? 0 : step[axis] - phase;
        }
        boolean carries = next > last[axis];
        index[axis] = carries ? lower[axis] : (int) next;
        return carries;
    }
}
