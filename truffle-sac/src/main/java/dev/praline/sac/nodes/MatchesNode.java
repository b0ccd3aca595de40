package dev.praline.sac.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.sac.arrays.LentArray;
import dev.praline.sac.types.Shape;

/** Whether a value has a shape: the test that chooses among overloads. */
public final class MatchesNode extends ExpressionNode {
    private final Shape shape;

    @Child
    private LentArray value;

    public MatchesNode(LentArray value, Shape shape) {
        this.value = value;
        this.shape = shape;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return shape.admits(value.shape(frame));
    }
}
