package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.praline.il.arrays.FlatLayout;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.sac.arrays.CellWriter;
import dev.praline.sac.arrays.IndexNode;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.types.Shape;

/** What a with-loop does with one of the values of its generators. Its result grows in a slot of the frame. */
public abstract sealed class OperationNode extends Node {
    final Layout layout;
    final Local result;

    @Child
    CellWriter writer;

    OperationNode(Layout layout, Local result) {
        this.writer = new CellWriter(layout);
        this.layout = layout;
        this.result = result;
    }

    /** Evaluates the operands, and gives the shape that the indices lie in, or null if it has none of its own. */
    abstract int[] begin(VirtualFrame frame);

    /** @param isCovered the first generator has every index */
    void prepare(VirtualFrame frame, int[] shape, int rank, boolean isCovered) {}

    /** Consumes the value for an index. */
    abstract void accept(VirtualFrame frame, int[] index, int[] shape, int rank, Object cell);

    boolean isFinal(VirtualFrame frame) {
        return false;
    }

    Object finish(VirtualFrame frame, int[] shape) {
        Object value = result.get(frame);
        if (result instanceof Local.Reference) {
            result.set(frame, null);
        }
        return value;
    }

    final void store(VirtualFrame frame, int[] index, int[] shape, int rank, Object cell) {
        Object array = result.get(frame);
        if (rank > 0) {
            writer.put(array, rank, Shapes.uncheckedOffset(index, rank, shape), cell);
            return;
        }
        if (array != null) {
            if (!Shapes.endsWith(Shapes.of(array), 0, Shapes.of(cell))) {
                throw Shapes.error(this, Shapes.CELL_MISFIT, Shapes.of(cell), Shapes.of(array));
            }
            layout.release(array);
        }
        result.set(frame, cell);
    }

    /** A new array. */
    public static final class Genarray extends OperationNode {
        private final Shape cellShape;

        @Child
        private IndexNode frameShape;

        @Child
        private ExpressionNode filler;

        private final BranchProfile uncovered = BranchProfile.create();

        private final BranchProfile empty = BranchProfile.create();

        /** The shape and the filler may be null. */
        public Genarray(Layout layout, Local result, IndexNode frameShape, ExpressionNode filler, Shape cellShape) {
            super(layout, result);
            this.frameShape = frameShape;
            this.filler = filler;
            this.cellShape = cellShape;
        }

        @Override
        int[] begin(VirtualFrame frame) {
            int[] shape = frameShape == null ? null : frameShape.execute(frame);
            result.set(frame, filler == null ? null : filler.executeGeneric(frame));
            return shape;
        }

        @Override
        void prepare(VirtualFrame frame, int[] shape, int rank, boolean isCovered) {
            if (shape.length != rank) {
                throw Shapes.error(this, RunErrors.INDEX_RANK, shape);
            }
            Shapes.checkedSize(shape, this);
            boolean isPlain = cellShape.isScalar() && layout instanceof FlatLayout;
            if (rank > 0 && (filler != null || isPlain)) {
                Object cell = filler != null ? result.get(frame) : layout.zero(new int[0], this);
                if (!isCovered) {
                    uncovered.enter();
                }
                result.set(frame, isCovered ? writer.allocate(shape, cell) : writer.filled(shape, cell));
                layout.release(cell);
            }
        }

        @Override
        void accept(VirtualFrame frame, int[] index, int[] shape, int rank, Object cell) {
            boolean isPlain = cellShape.isScalar() && layout instanceof FlatLayout;
            if (filler == null && !isPlain && rank > 0 && result.get(frame) == null) {
                result.set(frame, writer.zeros(shape, cell));
            }
            store(frame, index, shape, rank, cell);
        }

        @Override
        Object finish(VirtualFrame frame, int[] shape) {
            Object array = super.finish(frame, shape);
            if (array != null) {
                return array;
            }
            empty.enter();
            return withoutCells(shape);
        }

        @TruffleBoundary
        private Object withoutCells(int[] shape) {
            return layout.zero(Shapes.concat(shape, cellShape.least()), this);
        }
    }

    /** An array with some cells replaced: in place, if nothing else holds it. */
    public static final class Modarray extends OperationNode {
        @Child
        private ExpressionNode array;

        public Modarray(Layout layout, Local result, ExpressionNode array) {
            super(layout, result);
            this.array = array;
        }

        @Override
        int[] begin(VirtualFrame frame) {
            Object value = array.executeGeneric(frame);
            result.set(frame, value);
            return Shapes.of(value);
        }

        @Override
        void prepare(VirtualFrame frame, int[] shape, int rank, boolean isCovered) {
            if (rank > 0) {
                result.set(frame, writer.exclusive(result.get(frame)));
            }
        }

        @Override
        void accept(VirtualFrame frame, int[] index, int[] shape, int rank, Object cell) {
            store(frame, index, shape, rank, cell);
        }
    }

    /** All cells combined, in the order of their indices. */
    public static final class Fold extends OperationNode {
        private final Local next;
        private final Layout nextLayout;

        @Child
        private StatementNode start;

        @Child
        private StatementNode combine;

        @Child
        private ExpressionNode isFinal;

        /**
         * @param combine assigns the result, from itself and {@code next}
         * @param isFinal null in a plain fold
         */
        public Fold(
                Layout layout,
                Local result,
                Local next,
                Layout nextLayout,
                StatementNode start,
                StatementNode combine,
                ExpressionNode isFinal) {
            super(layout, result);
            this.next = next;
            this.nextLayout = nextLayout;
            this.start = start;
            this.combine = combine;
            this.isFinal = isFinal;
        }

        @Override
        int[] begin(VirtualFrame frame) {
            start.executeVoid(frame);
            return null;
        }

        @Override
        void accept(VirtualFrame frame, int[] index, int[] shape, int rank, Object cell) {
            if (isFinal(frame)) {
                nextLayout.release(cell);
                return;
            }
            next.set(frame, cell);
            combine.executeVoid(frame);
        }

        @Override
        boolean isFinal(VirtualFrame frame) {
            return isFinal != null && isFinal.asBoolean(frame);
        }
    }
}
