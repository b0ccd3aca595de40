package dev.praline.sac.arrays;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;

/** An array that a node only looks at, and that need not be counted if a variable goes on holding it. */
public final class LentArray extends Node {
    private final Layout layout;
    private final boolean owned;

    @Child
    private ExpressionNode value;

    public LentArray(ExpressionNode value, Layout layout, boolean owned) {
        this.value = value;
        this.layout = layout;
        this.owned = owned;
    }

    public Layout layout() {
        return layout;
    }

    public Object get(VirtualFrame frame) {
        return value.executeGeneric(frame);
    }

    public void done(Object array) {
        if (owned) {
            layout.release(array);
        }
    }

    public int[] shape(VirtualFrame frame) {
        Object array = get(frame);
        done(array);
        return Shapes.of(array);
    }
}
