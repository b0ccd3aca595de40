package dev.praline.lepix.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.lepix.values.Aggregate;

/** The length of one axis of an array. */
public final class ExtentNode extends ExpressionNode {
    private final int axis;

    @Child
    private ExpressionNode array;

    public ExtentNode(ExpressionNode array, int axis) {
        this.array = array;
        this.axis = axis;
    }

    @Override
    public int executeInt(VirtualFrame frame) {
        return ((Aggregate) array.executeGeneric(frame)).extent(axis);
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return executeInt(frame);
    }
}
