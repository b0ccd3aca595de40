package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import com.oracle.truffle.api.profiles.IntValueProfile;
import com.oracle.truffle.api.profiles.LoopConditionProfile;
import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.variables.Local;
import java.util.List;

/** The body of the loop over one generator's indices. */
public final class GeneratorNode extends Node implements RepeatingNode {
    /** What a running with-loop keeps in its frame. */
    record Running(IndexRange[] ranges, int[][] shapes) {}

    /**
     * The variables for the index. Those that are never read are null.
     *
     * @param components empty if the index has no names for its elements
     */
    public record Index(Local vector, List<Local> components) {}

    /** A guess at how likely it is that another row follows. */
    private static final double GOES_ON = 0.9;

    private final int position;
    private final Local.Reference running;
    private final Local vector;
    private final IntValueProfile ranks = IntValueProfile.create();
    private final LoopConditionProfile rowGoesOn = LoopConditionProfile.create();

    @CompilationFinal(dimensions = 1)
    private final Local[] components;

    @Child
    private ExpressionNode cells;

    @CompilationFinal
    private WithLoopNode loop;

    public GeneratorNode(int position, Local.Reference running, Index index, ExpressionNode cells) {
        this.position = position;
        this.running = running;
        this.vector = index.vector();
        this.components = index.components().toArray(new Local[0]);
        this.cells = cells;
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
        Running state = (Running) running.get(frame);
        IndexRange range = state.ranges()[position];
        if (!hasWork(frame, range)) {
            return false;
        }
        visitSome(frame, state, ranks.profile(range.index.length));
        return true;
    }

    /** Visits all indices, unless compiled code is lost on the way. */
    void visitWhileCompiled(VirtualFrame frame, Running state, int rank) {
        IndexRange range = state.ranges()[position];
        if (Shapes.unrolls(rank) && rank == 1 && !owner().bounds(position).hasStep()) {
            if (range.count() > Integer.MAX_VALUE) {
                // It takes more than one counted loop.
                CompilerDirectives.transferToInterpreter();
            } else if (hasWork(frame, range)) {
                visitSome(frame, state, rank);
            }
            return;
        }
        while (CompilerDirectives.inCompiledCode()
                && CompilerDirectives.injectBranchProbability(GOES_ON, hasWork(frame, range))) {
            visitSome(frame, state, rank);
        }
    }

    private boolean hasWork(VirtualFrame frame, IndexRange range) {
        return range.hasMore() && !owner().isFinal(frame);
    }

    /** Visits the next index, and in compiled code the rest of its row. */
    private void visitSome(VirtualFrame frame, Running state, int rank) {
        IndexRange range = state.ranges()[position];
        BoundsNode bounds = owner().bounds(position);
        if (rank == 0 || bounds.hasStep()) {
            visitPresent(frame, state, range.index, rank);
        } else {
            visitRow(frame, state, range, rank);
        }
        range.advance(rank, bounds);
    }

    /**
     * A counted loop, which leaves the range at the last index that it has visited. The interpreter stops after one,
     * also when compiled code is lost on the way, since only the {@code LoopNode} can get back into compiled code.
     */
    private void visitRow(VirtualFrame frame, Running state, IndexRange range, int rank) {
        int[] index = range.index;
        int first = index[rank - 1];
        int last = range.last[rank - 1];
        int count = (int) Math.min((long) last - first + 1, Integer.MAX_VALUE);
        if (CompilerDirectives.inInterpreter() && first == range.lower[rank - 1]) {
            rowGoesOn.profileCounted(count);
        }
        for (int done = 0; rowGoesOn.inject(done < count); done++) {
            // The minimum changes nothing, but hides the counter. Graal would test the first and the last access to
            // each Java array before the loop, even one that a condition guards, and compile again when that fails.
            index[rank - 1] = Math.min(first + done, last);
            visitPresent(frame, state, index, rank);
            if (CompilerDirectives.inInterpreter() || owner().isFinal(frame)) {
                return;
            }
        }
        index[rank - 1] = first + count - 1;
    }

    private void visitPresent(VirtualFrame frame, Running state, int[] index, int rank) {
        WithLoopNode owner = owner();
        boolean isTaken = owner.isTaken(state.ranges(), position, index, rank);
        if (!isTaken || owner.visitsAll()) {
            owner.accept(frame, state, index, rank, cellsAt(frame, index, rank), isTaken);
        }
    }

    /** The values for one index. */
    Object cellsAt(VirtualFrame frame, int[] index, int rank) {
        bind(frame, index, rank);
        return cells.executeGeneric(frame);
    }

    private WithLoopNode owner() {
        // The second test notices that the tree has been copied.
        if (loop == null
                || (CompilerDirectives.inInterpreter() && loop != getParent().getParent())) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            loop = (WithLoopNode) getParent().getParent();
        }
        return loop;
    }

    @ExplodeLoop
    private void bind(VirtualFrame frame, int[] index, int rank) {
        if (vector != null) {
            vector.set(frame, ArrayValue.ofInts(Shapes.part(index, 0, rank)));
        }
        for (int axis = 0; axis < components.length; axis++) {
            if (components[axis] != null) {
                components[axis].set(frame, index[axis]);
            }
        }
    }
}
