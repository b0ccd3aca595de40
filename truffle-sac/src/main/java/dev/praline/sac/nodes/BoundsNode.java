package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.sac.arrays.IndexNode;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.tree.Term;
import java.util.List;

/** The bounds of a generator. Those that are left out or are dots are null. */
public final class BoundsNode extends Node {
    private static final int PARTS = 4;

    private final SourceSection place;
    private final int lowerShift;
    private final int upperShift;

    /** How many names the index has for its elements, or -1. */
    private final int componentCount;

    /** The lower and upper bound, the step and the width. */
    @Children
    private final IndexNode[] parts;

    public BoundsNode(Term.Generator generator, IndexNode[] parts) {
        this.place = generator.place().section();
        this.parts = parts;
        this.lowerShift = generator.lower().shift();
        this.upperShift = generator.upper().shift();
        this.componentCount = generator.components().map(List::size).orElse(-1);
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

    /** Whether some values of these bounds equal others, which the compiler knows. */
    @ExplodeLoop
    boolean areSame(int[][] values, int[][] known) {
        for (int i = 0; i < PARTS; i++) {
            if (parts[i] != null && !Shapes.endsWith(values[i], 0, known[i])) {
                return false;
            }
        }
        return true;
    }

    /** Makes a shape large enough for the upper bound. */
    @ExplodeLoop
    void widen(int[] shape, int rank, int[][] values) {
        requireRank(values, rank);
        for (int axis = 0; parts[1] != null && axis < rank; axis++) {
            shape[axis] =
                    Math.max(shape[axis], (int) Math.max(0, Math.min(upper(values, axis, null), Integer.MAX_VALUE)));
        }
    }

    @ExplodeLoop
    private void requireRank(int[][] values, int rank) {
        for (int i = 0; i < PARTS; i++) {
            int length = parts[i] != null ? values[i].length : componentCount >= 0 ? componentCount : rank;
            if (length != rank) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                throw GuestError.format(this, RunErrors.GENERATOR_RANK, length, rank);
            }
        }
    }

    /** @param edge the shape that dots stand for */
    IndexRange range(int[][] values, int rank, int[] edge) {
        return Shapes.unrolls(rank) ? unrolledRange(values, rank, edge) : rangeAtAnyRank(values, rank, edge);
    }

    @TruffleBoundary
    private IndexRange rangeAtAnyRank(int[][] values, int rank, int[] edge) {
        return unrolledRange(values, rank, edge);
    }

    @ExplodeLoop
    private IndexRange unrolledRange(int[][] values, int rank, int[] edge) {
        requireRank(values, rank);
        int[] first = new int[rank];
        int[] last = new int[rank];
        for (int axis = 0; axis < rank; axis++) {
            first[axis] = first(values, axis, edge);
            last[axis] = last(values, axis, edge);
            if (hasStep() && values[2][axis] < 1) {
                throw Shapes.error(this, RunErrors.STEP, values[2]);
            }
        }
        return new IndexRange(first, last, values[2], values[3], rank, this);
    }

    /** An axis without indices runs from 0 to -1, which are ints whatever the bounds are. */
    private int first(int[][] values, int axis, int[] edge) {
        return lower(values, axis) < upper(values, axis, edge) ? (int) lower(values, axis) : 0;
    }

    private int last(int[][] values, int axis, int[] edge) {
        return lower(values, axis) < upper(values, axis, edge) ? (int) (upper(values, axis, edge) - 1) : -1;
    }

    private long lower(int[][] values, int axis) {
        return (parts[0] == null ? 0L : values[0][axis]) + lowerShift;
    }

    private long upper(int[][] values, int axis, int[] edge) {
        return (long) (parts[1] == null ? edge[axis] : values[1][axis]) + upperShift;
    }
}
