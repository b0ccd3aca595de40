package dev.praline.il.nodes.control;

import com.oracle.truffle.api.CompilerAsserts;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.BytecodeOSRNode;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.ExplodeLoop.LoopExplosionKind;
import com.oracle.truffle.api.nodes.LoopNode;
import dev.praline.il.nodes.ExpressionNode;
import java.util.List;

/**
 * Basic blocks that jump to each other, starting with the first. Partial evaluation sees a constant block number on
 * every path, and so turns the jumps into real branches and loops. A hot loop is compiled and entered while it runs.
 */
public final class BlockGraphNode extends ExpressionNode implements BytecodeOSRNode {
    private static final int END = -1;
    private static final int BACK_EDGES_PER_REPORT = 256;

    @Children
    private final BasicBlockNode[] blocks;

    @CompilationFinal
    private Object osrMetadata;

    /** An object, because an int that changes would keep equal states of the exploded loop from merging. */
    private static final class Counter {
        int backEdges;
    }

    public BlockGraphNode(List<BasicBlockNode> blocks) {
        this.blocks = blocks.toArray(BasicBlockNode[]::new);
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return runFrom(frame, 0);
    }

    @Override
    public Object executeOSR(VirtualFrame frame, int target, Object interpreterState) {
        return runFrom(frame, target);
    }

    @ExplodeLoop(kind = LoopExplosionKind.MERGE_EXPLODE)
    private Object runFrom(VirtualFrame frame, int start) {
        Counter counter = new Counter();
        int current = start;
        Object result = null;
        // The result too is evaluated inside the loop, where its block is still a constant.
        dispatch:
        while (current != END) {
            CompilerAsserts.partialEvaluationConstant(current);
            BasicBlockNode block = blocks[current];
            block.run(frame);
            for (int edge = 0; edge < block.successors.length; edge++) {
                if (block.chooses(frame, edge)) {
                    block.leave(frame, edge);
                    int target = block.successors[edge];
                    if (target <= current) {
                        TruffleSafepoint.poll(this);
                        if (CompilerDirectives.hasNextTier() && ++counter.backEdges == BACK_EDGES_PER_REPORT) {
                            counter.backEdges = 0;
                            Object finished = reportLoop(frame, target);
                            if (finished != null) {
                                return finished;
                            }
                        }
                    }
                    current = target;
                    continue dispatch;
                }
            }
            result = block.result(frame);
            current = END;
        }
        if (CompilerDirectives.hasNextTier() && counter.backEdges > 0) {
            LoopNode.reportLoopCount(this, counter.backEdges);
        }
        return result;
    }

    /** Gives the result of the graph if compiled code took over and finished it, or else null. */
    private Object reportLoop(VirtualFrame frame, int target) {
        LoopNode.reportLoopCount(this, BACK_EDGES_PER_REPORT);
        return CompilerDirectives.inInterpreter() && BytecodeOSRNode.pollOSRBackEdge(this, BACK_EDGES_PER_REPORT)
                ? BytecodeOSRNode.tryOSR(this, target, null, null, frame)
                : null;
    }

    @Override
    public Object getOSRMetadata() {
        return osrMetadata;
    }

    @Override
    public void setOSRMetadata(Object metadata) {
        osrMetadata = metadata;
    }
}
