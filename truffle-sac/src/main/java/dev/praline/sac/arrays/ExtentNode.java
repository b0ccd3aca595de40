package dev.praline.sac.arrays;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.IntValueProfile;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.sac.tree.RunErrors;

/** The rank of an array, or the extent of one of its axes. */
public final class ExtentNode extends ExpressionNode {
    private final IntValueProfile rank = IntValueProfile.create();

    @Child
    private ExpressionNode axis;

    @Child
    private LentArray array;

    /** @param axis null for the rank */
    public ExtentNode(ExpressionNode axis, LentArray array) {
        this.axis = axis;
        this.array = array;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return executeInt(frame);
    }

    @Override
    public int executeInt(VirtualFrame frame) {
        if (axis == null) {
            return rank.profile(array.shape(frame).length);
        }
        int position = axis.asInt(frame);
        int[] shape = array.shape(frame);
        if (position < 0 || position >= shape.length) {
            throw Shapes.error(this, RunErrors.AXIS, new int[] {position}, shape);
        }
        return shape[position];
    }
}
