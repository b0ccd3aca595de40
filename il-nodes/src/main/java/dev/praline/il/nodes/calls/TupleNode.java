package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.Tuple;

/** Packs several results into a {@link Tuple}. */
public final class TupleNode extends ExpressionNode {
    @Children
    private final ExpressionNode[] elements;

    public TupleNode(ExpressionNode... elements) {
        this.elements = elements;
    }

    @Override
    public Tuple executeGeneric(VirtualFrame frame) {
        return new Tuple(evaluateAll(elements, frame));
    }
}
