package dev.praline.sac.arrays;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.sac.tree.RunErrors;

/** The same elements in another shape. */
public final class ReshapeNode extends ExpressionNode {
    private final Layout layout;

    @Child
    private IndexNode shape;

    @Child
    private ExpressionNode array;

    public ReshapeNode(Layout layout, IndexNode shape, ExpressionNode array) {
        this.layout = layout;
        this.shape = shape;
        this.array = array;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        int[] wanted = shape.execute(frame);
        Object value = array.executeGeneric(frame);
        int[] old = Shapes.of(value);
        if (Shapes.checkedSize(wanted, this) != Shapes.size(old)) {
            throw Shapes.error(this, RunErrors.RESHAPE, old, wanted);
        }
        return layout.reshape(value, old.length, wanted);
    }
}
