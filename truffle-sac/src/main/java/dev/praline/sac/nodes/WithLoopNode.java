package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.profiles.IntValueProfile;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.Tuple;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.tree.Traits;
import java.util.ArrayList;
import java.util.List;

/** A with-loop in the Truffle tier, which defines what its kernels have to compute. */
public final class WithLoopNode extends ExpressionNode {
    /** The most nodes that unrolling one with-loop may add. Longer cells gain little from it. */
    private static final int MOST_GROWTH = 600;

    private final Local.Reference running;
    private final Metering meter;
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

    @CompilationFinal
    private Traversal plan;

    public WithLoopNode(
            Local.Reference running,
            Metering meter,
            BoundsNode[] bounds,
            GeneratorNode[] generators,
            OperationNode[] operations,
            Traits traits,
            Runnable explanation) {
        this.hasEffects = traits.effects();
        this.plan = operations.length == 1 ? new Traversal.Untried() : new Traversal.Looped();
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

    /** Whether an index that two generators have is computed by both. */
    boolean visitsAll() {
        return visitsAll;
    }

    BoundsNode bounds(int generator) {
        return bounds[generator];
    }

    /** How many copies of a generator's cells compiled code has, and at least one. */
    int copiesOf(LoopNode loop) {
        int copies = 0;
        if (plan instanceof Traversal.Unrolled unrolled) {
            for (Traversal.Visit visit : unrolled.visits()) {
                copies += loops[visit.generator()] == loop ? 1 : 0;
            }
        }
        return Math.max(1, copies);
    }

    private GeneratorNode generator(int position) {
        return (GeneratorNode) loops[position].getRepeatingNode();
    }

    @Override
    @ExplodeLoop
    public Object executeGeneric(VirtualFrame frame) {
        int[][][] values = new int[bounds.length][][];
        for (int i = 0; i < bounds.length; i++) {
            values[i] = bounds[i].evaluate(frame);
        }
        int[] ownShape = operations.length == 0 ? null : operations[0].begin(frame);
        if (plan instanceof Traversal.Unrolled unrolled) {
            if (fits(unrolled, values, ownShape)) {
                return runUnrolled(frame, unrolled);
            }
            CompilerDirectives.transferToInterpreterAndInvalidate();
            plan = new Traversal.Looped();
        }
        return runLooped(frame, values, ownShape);
    }

    @ExplodeLoop
    private boolean fits(Traversal.Unrolled unrolled, int[][][] values, int[] ownShape) {
        for (int i = 0; i < bounds.length; i++) {
            if (!bounds[i].areSame(values[i], unrolled.bounds()[i])) {
                return false;
            }
        }
        return unrolled.ownShape() == null || Shapes.endsWith(ownShape, 0, unrolled.ownShape());
    }

    @ExplodeLoop
    private Object runUnrolled(VirtualFrame frame, Traversal.Unrolled unrolled) {
        OperationNode operation = operations[0];
        int rank = unrolled.rank();
        meter.count(this, unrolled.work());
        operation.prepare(frame, unrolled.shape(), rank, unrolled.isCovered());
        beforeCells();
        for (Traversal.Visit visit : unrolled.visits()) {
            if (!operation.isFinal(frame)) {
                Object cell = generator(visit.generator()).cellsAt(frame, visit.index(), rank);
                operation.accept(frame, visit.index(), unrolled.shape(), rank, cell);
            }
        }
        return operation.finish(frame, unrolled.shape());
    }

    @ExplodeLoop
    private Object runLooped(VirtualFrame frame, int[][][] values, int[] ownShape) {
        int rank = -1;
        for (int i = 0; i < bounds.length; i++) {
            rank = bounds[i].rank(values[i], rank);
        }
        int[][] shapes = new int[operations.length][];
        int[] edge = null;
        for (int i = 0; i < operations.length; i++) {
            int[] shape = i == 0 ? ownShape : operations[i].begin(frame);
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
        GeneratorNode.Running state = new GeneratorNode.Running(new IndexRange[bounds.length], shapes);
        for (int i = 0; i < bounds.length; i++) {
            state.ranges()[i] = bounds[i].range(values[i], rank, edge);
            meter.count(this, state.ranges()[i].count());
        }
        for (int i = 0; i < operations.length; i++) {
            if (!(operations[i] instanceof OperationNode.Fold)) {
                // The compiler knows the length of a local sooner than that of an element.
                prepare(frame, operations[i], state.ranges(), i == 0 ? edge : shapes[i], rank);
            }
        }
        if (plan instanceof Traversal.Untried && CompilerDirectives.inInterpreter()) {
            plan = new Traversal.RunOnce();
        } else if (plan instanceof Traversal.RunOnce && CompilerDirectives.inInterpreter()) {
            plan = planFor(values, ownShape, makesArray ? edge : new int[0], rank);
        }
        beforeCells();
        for (int i = 0; i < loops.length; i++) {
            visitAll(frame, i, state, rank);
        }
        Object[] results = new Object[operations.length];
        for (int i = 0; i < operations.length; i++) {
            results[i] = operations[i].finish(frame, shapes[i]);
        }
        return operations.length == 1 ? results[0] : operations.length == 0 ? Nothing.VALUE : new Tuple(results);
    }

    @ExplodeLoop
    private void prepare(VirtualFrame frame, OperationNode operation, IndexRange[] ranges, int[] shape, int rank) {
        for (int i = 0; i < bounds.length; i++) {
            ranges[i].requireWithin(shape, rank, bounds[i]);
        }
        operation.prepare(frame, shape, rank, isCovered(ranges, shape, rank));
    }

    private boolean isCovered(IndexRange[] ranges, int[] shape, int rank) {
        return bounds.length > 0 && ranges[0].covers(shape, rank, bounds[0]);
    }

    private void beforeCells() {
        if (hasEffects) {
            // What its cells do cannot be taken back.
            meter.endTrial(this);
        }
        if (explanation != null && !meter.isOnTrial(this)) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            explanation.run();
            explanation = null;
        }
    }

    /**
     * Compiled code has a loop of its own, which keeps the state out of the frame: that is in memory if the code was
     * entered in mid-loop. The interpreter, also if it takes over on the way, needs the {@code LoopNode} to get back.
     */
    private void visitAll(VirtualFrame frame, int position, GeneratorNode.Running state, int rank) {
        if (CompilerDirectives.inCompiledCode()) {
            generator(position).visitWhileCompiled(frame, state, rank);
        }
        if (CompilerDirectives.inInterpreter()) {
            running.set(frame, state);
            loops[position].execute(frame);
            running.set(frame, null);
        }
    }

    /** The plan for the bounds of the present run, which have passed all checks. */
    private Traversal planFor(int[][][] values, int[] ownShape, int[] shape, int rank) {
        IndexRange[] ranges = new IndexRange[bounds.length];
        long work = 0;
        for (int i = 0; i < bounds.length; i++) {
            ranges[i] = bounds[i].range(values[i], rank, shape);
            work += ranges[i].count();
        }
        if (work > Shapes.MOST_UNROLLED) {
            return new Traversal.Looped();
        }
        List<Traversal.Visit> visits = new ArrayList<>();
        for (int i = 0; i < bounds.length; i++) {
            for (IndexRange range = ranges[i]; range.hasMore(); range.advance(rank, bounds[i])) {
                if (!isTaken(ranges, i, range.index, rank)) {
                    visits.add(new Traversal.Visit(i, range.index.clone()));
                }
            }
        }
        long growth = 0;
        for (Traversal.Visit visit : visits) {
            growth += Growth.size(generator(visit.generator())) + Growth.size(operations[0]);
        }
        if (visits.size() > 1 && (growth > MOST_GROWTH || !Growth.allows(this, growth))) {
            return new Traversal.Looped();
        }
        return new Traversal.Unrolled(
                values,
                ownShape,
                shape,
                rank,
                work,
                isCovered(ranges, shape, rank),
                visits.toArray(new Traversal.Visit[0]));
    }

    /** The shape of a comprehension. */
    private int[] extent(int[][][] values, int rank) {
        return Shapes.unrolls(rank) ? unrolledExtent(values, rank) : extentAtAnyRank(values, rank);
    }

    @TruffleBoundary
    private int[] extentAtAnyRank(int[][][] values, int rank) {
        return unrolledExtent(values, rank);
    }

    @ExplodeLoop
    private int[] unrolledExtent(int[][][] values, int rank) {
        int[] shape = new int[rank];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i].widen(shape, rank, values[i]);
        }
        return shape;
    }

    /** Whether a generator before the one at a position has an index, and so supplies its cell. */
    @ExplodeLoop
    boolean isTaken(IndexRange[] ranges, int position, int[] index, int rank) {
        for (int earlier = 0; makesArray && earlier < position; earlier++) {
            if (ranges[earlier].contains(index, rank, bounds[earlier])) {
                return true;
            }
        }
        return false;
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
            VirtualFrame frame, GeneratorNode.Running state, int[] index, int rank, Object values, boolean isTaken) {
        for (int i = 0; i < operations.length; i++) {
            Object cell = operations.length == 1 ? values : ((Tuple) values).get(i);
            if (isTaken && !(operations[i] instanceof OperationNode.Fold)) {
                operations[i].layout.release(cell);
            } else {
                operations[i].accept(frame, index, state.shapes()[i], rank, cell);
            }
        }
    }
}
