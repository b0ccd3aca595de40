package dev.praline.sac.nodes;

import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.tree.Traits;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.profiles.IntValueProfile;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.Tuple;

/** A with-loop in the Truffle tier, which defines what its kernels have to compute. */
public final class WithLoopNode extends ExpressionNode {
    private final Local.Reference running;
    private final PerContext<Meter> meter;
    private final boolean makesArray;
    private final boolean visitsAll;
    private final boolean hasEffects;
    private final IntValueProfile ranks = IntValueProfile.create();

    @Children
    private final BoundsNode[] bounds;

    @Children
    private final LoopNode[] loops;

    @Children
    private final OperationNode[] operations;

    /** Tells {@code --explain}, the first time that the loop runs here for good. */
    @CompilationFinal
    private Runnable explanation;

    public WithLoopNode(
            Local.Reference running,
            PerContext<Meter> meter,
            BoundsNode[] bounds,
            GeneratorNode[] generators,
            OperationNode[] operations,
            Traits traits,
            Runnable explanation) {
        this.hasEffects = traits.effects();
        this.running = running;
        this.meter = meter;
        this.bounds = bounds;
        this.operations = operations;
        this.explanation = explanation;
        this.loops = new LoopNode[generators.length];
        for (int i = 0; i < generators.length; i++) {
            loops[i] = Truffle.getRuntime().createLoopNode(generators[i]);
        }
        int folds = 0;
        for (OperationNode operation : operations) {
            folds += operation instanceof OperationNode.Fold ? 1 : 0;
        }
        makesArray = folds < operations.length;
        visitsAll = folds > 0;
    }

    boolean makesArray() {
        return makesArray;
    }

    /** Whether an index that two generators have is computed by both. */
    boolean visitsAll() {
        return visitsAll;
    }

    boolean hasStep(int generator) {
        return bounds[generator].hasStep();
    }

    @Override
    @ExplodeLoop
    public Object executeGeneric(VirtualFrame frame) {
        GeneratorNode.Running state = begin(frame);
        if (hasEffects) {
            // What its cells do cannot be taken back.
            meter.get(this).endTrial();
        }
        if (explanation != null && !meter.get(this).isOnTrial()) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            explanation.run();
            explanation = null;
        }
        running.set(frame, state);
        for (LoopNode loop : loops) {
            loop.execute(frame);
        }
        running.set(frame, null);
        Object[] results = new Object[operations.length];
        for (int i = 0; i < operations.length; i++) {
            results[i] = operations[i].finish(frame, state.shapes()[i]);
        }
        return operations.length == 1 ? results[0] : operations.length == 0 ? Nothing.VALUE : new Tuple(results);
    }

    @ExplodeLoop
    private GeneratorNode.Running begin(VirtualFrame frame) {
        int[][][] values = new int[bounds.length][][];
        int rank = -1;
        for (int i = 0; i < bounds.length; i++) {
            values[i] = bounds[i].evaluate(frame);
            rank = bounds[i].rank(values[i], rank);
        }
        int[][] shapes = new int[operations.length][];
        int[] edge = null;
        for (int i = 0; i < operations.length; i++) {
            int[] shape = operations[i].begin(frame);
            if (!(operations[i] instanceof OperationNode.Fold)) {
                shape = shape != null ? shape : edge != null ? edge : extent(values, ranks.profile(rank));
                edge = edge != null ? edge : shape;
            }
            shapes[i] = shape;
        }
        rank = ranks.profile(rank >= 0 ? rank : edge != null ? edge.length : 0);
        if (makesArray && rank > edge.length) {
            throw Shapes.error(this, RunErrors.GENERATOR_TOO_LONG, edge);
        }
        IndexRange[] ranges = new IndexRange[bounds.length];
        for (int i = 0; i < bounds.length; i++) {
            ranges[i] = bounds[i].range(values[i], rank, edge);
            meter.get(this).count(ranges[i].count());
        }
        for (int i = 0; i < operations.length; i++) {
            if (!(operations[i] instanceof OperationNode.Fold)) {
                // The compiler knows the length of a local sooner than that of an element.
                int[] shape = i == 0 ? edge : shapes[i];
                for (int g = 0; g < bounds.length; g++) {
                    ranges[g].requireWithin(shape, bounds[g]);
                }
                operations[i].prepare(frame, shape, rank, bounds.length > 0 && ranges[0].covers(shape));
            }
        }
        return new GeneratorNode.Running(ranges, shapes);
    }

    /** The shape of a comprehension. */
    @ExplodeLoop
    private int[] extent(int[][][] values, int rank) {
        int[] shape = new int[rank];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i].widen(shape, values[i]);
        }
        return shape;
    }

    @ExplodeLoop
    boolean isFinal(VirtualFrame frame) {
        boolean isFinal = operations.length > 0;
        for (OperationNode operation : operations) {
            isFinal = isFinal && operation.isFinal(frame);
        }
        return isFinal;
    }

    @ExplodeLoop
    void accept(
            VirtualFrame frame,
            GeneratorNode.Running state,
            IndexRange range,
            int rank,
            Object cells,
            boolean isTaken) {
        for (int i = 0; i < operations.length; i++) {
            Object cell = operations.length == 1 ? cells : ((Tuple) cells).get(i);
            if (isTaken && !(operations[i] instanceof OperationNode.Fold)) {
                operations[i].layout.release(cell);
            } else {
                operations[i].accept(frame, range, state.shapes()[i], rank, cell);
            }
        }
    }
}
