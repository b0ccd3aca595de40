package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.Tuple;

/** One of several results. */
public final class TupleElementNode extends ExpressionNode {
    private final int index;

    @Child
    private ExpressionNode tuple;

    public TupleElementNode(ExpressionNode tuple, int index) {
        this.tuple = tuple;
        this.index = index;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return ((Tuple) tuple.executeGeneric(frame)).get(index);
    }
}
