package dev.praline.sac.arrays;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.praline.il.arrays.Layout;
import dev.praline.il.nodes.ExpressionNode;

/** One or more values of one shape, along a new first axis. */
public final class ArrayConstructorNode extends ExpressionNode {
    @CompilationFinal(dimensions = 1)
    private final int[] shape;

    @Child
    private CellWriter writer;

    @Children
    private final ExpressionNode[] elements;

    public ArrayConstructorNode(Layout layout, ExpressionNode[] elements) {
        this.writer = new CellWriter(layout);
        this.shape = new int[] {elements.length};
        this.elements = elements;
    }

    @Override
    @ExplodeLoop
    public Object executeGeneric(VirtualFrame frame) {
        Object array = null;
        for (int i = 0; i < elements.length; i++) {
            Object cell = elements[i].executeGeneric(frame);
            if (i == 0) {
                array = writer.allocate(shape, cell);
            }
            writer.put(array, 1, i, cell);
        }
        return array;
    }
}
