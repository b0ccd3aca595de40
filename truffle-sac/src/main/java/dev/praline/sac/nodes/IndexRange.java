package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.runtime.GuestError;

/** The indices of one generator, with a position among them. */
final class IndexRange {
    final int[] lower;
    /** Excluded. */
    final int[] upper;

    final int[] index;
    private final int[] step;
    private final int[] width;
    private boolean hasMore = true;

    /** The step and the width may be null. */
    IndexRange(int[] lower, int[] upper, int[] step, int[] width) {
        this.lower = lower;
        this.upper = upper;
        this.step = step;
        this.width = width;
        this.index = Shapes.part(lower, 0, lower.length);
        for (int axis = 0; axis < lower.length; axis++) {
            hasMore &= lower[axis] < upper[axis] && (width == null || width[axis] > 0);
        }
    }

    boolean hasMore() {
        return hasMore;
    }

    /** About how many indices it has. */
    long count() {
        long count = hasMore ? 1 : 0;
        for (int axis = 0; axis < lower.length; axis++) {
            count = Math.min(count * ((long) upper[axis] - lower[axis]), Integer.MAX_VALUE);
        }
        return count;
    }

    /** Before the first move: whether it has every index of a shape. */
    boolean covers(int[] shape) {
        boolean covers = step == null;
        for (int axis = 0; axis < lower.length; axis++) {
            covers &= lower[axis] == 0 && upper[axis] == shape[axis];
        }
        return covers;
    }

    /** Before the first move: makes sure that all its indices lie within the first axes of a shape. */
    void requireWithin(int[] shape, Node at) {
        boolean fits = lower.length <= shape.length;
        for (int axis = 0; fits && hasMore && axis < lower.length; axis++) {
            fits = lower[axis] >= 0 && last(axis) < shape[axis];
        }
        if (!fits) {
            CompilerDirectives.transferToInterpreter();
            throw GuestError.format(
                    at,
                    "the indices from %s to below %s are out of bounds for the shape %s",
                    Shapes.text(lower),
                    Shapes.text(upper),
                    Shapes.text(shape));
        }
    }

    private int last(int axis) {
        int last = upper[axis] - 1;
        return step == null ? last : last - Math.max(0, (last - lower[axis]) % step[axis] - widthOf(axis) + 1);
    }

    private int widthOf(int axis) {
        return width == null ? 1 : width[axis];
    }

    boolean contains(int[] other) {
        boolean contains = true;
        for (int axis = 0; contains && axis < lower.length; axis++) {
            contains = other[axis] >= lower[axis]
                    && other[axis] < upper[axis]
                    && (step == null || (other[axis] - lower[axis]) % step[axis] < widthOf(axis));
        }
        return contains;
    }

    /** The position of the present index in a shape that is known to hold it. */
    int offsetIn(int[] shape, int rank) {
        int offset = 0;
        for (int axis = 0; axis < rank; axis++) {
            offset = offset * shape[axis] + index[axis];
        }
        return offset;
    }

    /** Moves on in row-major order. The caller passes what it knows as constants. */
    void advance(int rank, boolean hasStep) {
        boolean carries = true;
        for (int axis = rank - 1; axis >= 0; axis--) {
            if (carries) {
                long next = index[axis] + 1L;
                if (hasStep) {
                    long phase = (next - lower[axis]) % step[axis];
                    next += phase < widthOf(axis) ? 0 : step[axis] - phase;
                }
                carries = next >= upper[axis];
                index[axis] = carries ? lower[axis] : (int) next;
            }
        }
        hasMore = !carries;
    }
}
