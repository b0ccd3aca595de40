package dev.praline.il.offload;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.PerContext;
import java.util.Arrays;
import java.util.List;

/**
 * Tries to run a loop as a kernel, together with the loops that follow it. Its value is the {@link KernelResults}. Each
 * of those loops still has its own statement and its own node of this kind, which finds that its work is done.
 */
final class OffloadNode extends ExpressionNode {
    private final PerContext<LoopOffloader> offloader;

    @Child
    private ExpressionNode previous;

    @Children
    private final OperandsNode[] loops;

    /**
     * Makes the node of the first of the loops.
     *
     * @param previous the value of the node that was offered this loop as its second, or else {@code NOT_RUN}
     */
    OffloadNode(ExpressionNode previous, List<OperandsNode> loops) {
        this.previous = previous;
        this.loops = loops.toArray(OperandsNode[]::new);
        List<OfferedLoop> offered = loops.stream().map(node -> node.loop).toList();
        offloader = PerContext.of(() -> new LoopOffloader(offered));
    }

    @Override
    @ExplodeLoop
    public KernelResults executeGeneric(VirtualFrame frame) {
        if (previous.executeGeneric(frame) instanceof KernelResults.Ran before
                && before.next() instanceof KernelResults.Ran own) {
            return own;
        }
        Object[][] operands = new Object[loops.length][];
        int evaluated = 0;
        for (int i = 0; i < loops.length; i++) {
            if (evaluated == i && loops[i].evaluateInto(frame, operands, i)) {
                evaluated++;
            }
        }
        return run(offloader.get(this), operands, evaluated);
    }

    @TruffleBoundary
    private static KernelResults run(LoopOffloader offloader, Object[][] operands, int evaluated) {
        return offloader.run(Arrays.asList(operands).subList(0, evaluated));
    }
}
