package dev.praline.sac.arrays;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.praline.il.arrays.Layout;
import dev.praline.il.nodes.ExpressionNode;

/** One or more values of one shape, along a new first axis. */
public final class ArrayConstructorNode extends ExpressionNode {
    private final Layout layout;

    @Children
    private final ExpressionNode[] elements;

    public ArrayConstructorNode(Layout layout, ExpressionNode[] elements) {
        this.layout = layout;
        this.elements = elements;
    }

    @Override
    @ExplodeLoop
    public Object executeGeneric(VirtualFrame frame) {
        Object array = null;
        for (int i = 0; i < elements.length; i++) {
            Object cell = elements[i].executeGeneric(frame);
            if (i == 0) {
                array = layout.allocate(new int[] {elements.length}, cell, this);
            }
            layout.put(array, 1, i, cell, this);
            layout.release(cell);
        }
        return array;
    }
}
