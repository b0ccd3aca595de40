package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.sac.arrays.IndexNode;

/** The bounds of a generator. Those that are left out or are dots are null. */
public final class BoundsNode extends Node {
    private static final int PARTS = 4;

    private final SourceSection place;
    private final boolean lowerIncluded;
    private final boolean upperIncluded;
    private final int componentCount;

    /** The lower and upper bound, the step and the width. */
    @Children
    private final IndexNode[] parts;

    /** @param componentCount how many names the index has for its elements, or -1 */
    public BoundsNode(
            SourceSection place, IndexNode[] parts, boolean lowerIncluded, boolean upperIncluded, int componentCount) {
        this.place = place;
        this.parts = parts;
        this.lowerIncluded = lowerIncluded;
        this.upperIncluded = upperIncluded;
        this.componentCount = componentCount;
    }

    @Override
    public SourceSection getSourceSection() {
        return place;
    }

    boolean hasStep() {
        return parts[2] != null;
    }

    @ExplodeLoop
    int[][] evaluate(VirtualFrame frame) {
        int[][] values = new int[PARTS][];
        for (int i = 0; i < PARTS; i++) {
            values[i] = parts[i] == null ? null : parts[i].execute(frame);
        }
        return values;
    }

    /** The length of the index, as far as these bounds tell it; else what was known before. */
    @ExplodeLoop
    int rank(int[][] values, int known) {
        int rank = componentCount >= 0 ? componentCount : known;
        for (int i = 0; i < PARTS; i++) {
            rank = parts[i] != null && rank < 0 ? values[i].length : rank;
        }
        return rank;
    }

    /** Makes a shape large enough for the upper bound. */
    void widen(int[] shape, int[][] values) {
        requireRank(values, shape.length);
        if (parts[1] != null && shape.length == 1) {
            shape[0] = Math.max(shape[0], upper(values, 0, null));
        } else if (parts[1] != null) {
            for (int axis = 0; axis < shape.length; axis++) {
                shape[axis] = Math.max(shape[axis], upper(values, axis, null));
            }
        }
    }

    @ExplodeLoop
    private void requireRank(int[][] values, int rank) {
        for (int i = 0; i < PARTS; i++) {
            int length = parts[i] != null ? values[i].length : componentCount >= 0 ? componentCount : rank;
            if (length != rank) {
                CompilerDirectives.transferToInterpreter();
                throw GuestError.format(
                        this, "this generator has %d axes, but the index of the loop has %d", length, rank);
            }
        }
    }

    /** @param edge the shape that dots stand for */
    IndexRange range(int[][] values, int rank, int[] edge) {
        requireRank(values, rank);
        if (rank == 1 && !hasStep()) {
            return new IndexRange(new int[] {lower(values, 0)}, new int[] {upper(values, 0, edge)}, null, values[3]);
        }
        int[] lower = new int[rank];
        int[] upper = new int[rank];
        for (int axis = 0; axis < rank; axis++) {
            lower[axis] = lower(values, axis);
            upper[axis] = upper(values, axis, edge);
            if (hasStep() && values[2][axis] < 1) {
                throw Shapes.error(this, "the step %s must be at least 1 on every axis", values[2]);
            }
        }
        return new IndexRange(lower, upper, values[2], values[3]);
    }

    private int lower(int[][] values, int axis) {
        return (parts[0] == null ? 0 : values[0][axis]) + (lowerIncluded ? 0 : 1);
    }

    private int upper(int[][] values, int axis, int[] edge) {
        return (parts[1] == null ? edge[axis] - 1 : values[1][axis]) + (upperIncluded ? 1 : 0);
    }
}
