package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import com.oracle.truffle.api.profiles.IntValueProfile;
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

    private final int position;
    private final Local.Reference running;
    private final Local vector;
    private final IntValueProfile ranks = IntValueProfile.create();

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
        WithLoopNode owner = owner();
        if (!range.hasMore() || owner.isFinal(frame)) {
            return false;
        }
        int rank = ranks.profile(range.index.length);
        boolean isTaken = isTaken(state.ranges(), range.index, owner);
        if (!isTaken || owner.visitsAll()) {
            bind(frame, range.index, rank);
            owner.accept(frame, state, range, rank, cells.executeGeneric(frame), isTaken);
        }
        range.advance(rank, owner.hasStep(position));
        return true;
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

    /** Whether an earlier generator has the index, and so supplies its cell. */
    @ExplodeLoop
    private boolean isTaken(IndexRange[] ranges, int[] index, WithLoopNode owner) {
        boolean isTaken = false;
        for (int earlier = 0; earlier < position; earlier++) {
            isTaken |= owner.makesArray() && ranges[earlier].contains(index);
        }
        return isTaken;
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
