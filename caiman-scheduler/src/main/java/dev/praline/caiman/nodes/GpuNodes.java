package dev.praline.caiman.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.EncapsulatingNodeReference;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.caiman.scheduler.Encoder;
import dev.praline.caiman.scheduler.Fence;
import dev.praline.caiman.scheduler.Queue;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.runtime.RunContext;
import dev.praline.kernels.runtime.Scheduler;
import java.util.Arrays;

/** The commands that drive the scheduler's encoders and fences. */
public final class GpuNodes {
    private GpuNodes() {}

    public static final class Begin extends ExpressionNode {
        @Override
        public Object executeGeneric(VirtualFrame frame) {
            return begin();
        }

        @TruffleBoundary
        private Encoder begin() {
            Scheduler scheduler = RunContext.current().kernels().scheduler();
            return new Encoder(scheduler instanceof Queue queue ? queue : Queue.IMMEDIATE);
        }
    }

    public static final class Take extends StatementNode {
        @Child
        private ExpressionNode encoder;

        @Child
        private ExpressionNode ref;

        public Take(ExpressionNode encoder, ExpressionNode ref) {
            this.encoder = encoder;
            this.ref = ref;
        }

        @Override
        public void executeVoid(VirtualFrame frame) {
            take((Encoder) encoder.executeGeneric(frame), (Cell) ref.executeGeneric(frame));
        }

        @TruffleBoundary
        private static void take(Encoder taker, Cell cell) {
            taker.take(cell);
        }
    }

    public static final class Encode extends StatementNode {
        private final GpuWork work;

        @Child
        private ExpressionNode encoder;

        @Children
        private final ExpressionNode[] operands;

        @Children
        private final ExpressionNode[] targets;

        public Encode(ExpressionNode encoder, GpuWork work, ExpressionNode[] operands, ExpressionNode[] targets) {
            this.encoder = encoder;
            this.work = work;
            this.operands = operands;
            this.targets = targets;
        }

        @Override
        public void executeVoid(VirtualFrame frame) {
            encode(
                    (Encoder) encoder.executeGeneric(frame),
                    ExpressionNode.evaluateAll(operands, frame),
                    ExpressionNode.evaluateAll(targets, frame));
        }

        @TruffleBoundary
        private void encode(Encoder into, Object[] inputs, Object[] cells) {
            into.encode(() -> {
                Object[] results = work.run(Arrays.stream(inputs)
                        .map(input -> input instanceof Cell cell ? cell.contents : input)
                        .toArray());
                for (int position = 0; position < cells.length; position++) {
                    ((Cell) cells[position]).contents = results[position];
                }
            });
        }
    }

    public static final class Submit extends ExpressionNode {
        @Child
        private ExpressionNode encoder;

        public Submit(ExpressionNode encoder) {
            this.encoder = encoder;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            return submit((Encoder) encoder.executeGeneric(frame));
        }

        @TruffleBoundary
        private Fence submit(Encoder full) {
            EncapsulatingNodeReference caller = EncapsulatingNodeReference.getCurrent();
            Node previous = caller.set(this);
            try {
                return full.submit();
            } finally {
                caller.set(previous);
            }
        }
    }

    public static final class Sync extends StatementNode {
        @Child
        private ExpressionNode fence;

        public Sync(ExpressionNode fence) {
            this.fence = fence;
        }

        @Override
        public void executeVoid(VirtualFrame frame) {
            sync((Fence) fence.executeGeneric(frame));
        }

        @TruffleBoundary
        private static void sync(Fence awaited) {
            awaited.sync();
        }
    }
}
