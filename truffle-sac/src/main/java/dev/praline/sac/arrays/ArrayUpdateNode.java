package dev.praline.sac.arrays;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.sac.tree.RunErrors;

/** An array with the element or subarray at an index replaced: in place, if nothing else holds the array. */
public final class ArrayUpdateNode extends ExpressionNode {
    private final Layout layout;

    @Child
    private CellWriter writer;

    @Child
    private IndexNode index;

    @Child
    private ExpressionNode value;

    @Child
    private ExpressionNode array;

    public ArrayUpdateNode(Layout layout, IndexNode index, ExpressionNode value, ExpressionNode array) {
        this.layout = layout;
        this.writer = new CellWriter(layout);
        this.index = index;
        this.value = value;
        this.array = array;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        int[] at = index.execute(frame);
        Object cell = value.executeGeneric(frame);
        Object whole = array.executeGeneric(frame);
        int offset = Shapes.offset(at, Shapes.of(whole), this);
        if (at.length == 0) {
            if (!Shapes.endsWith(Shapes.of(whole), 0, Shapes.of(cell))) {
                throw Shapes.error(this, RunErrors.REPLACEMENT, Shapes.of(cell), Shapes.of(whole));
            }
            layout.release(whole);
            return cell;
        }
        Object result = writer.exclusive(whole);
        writer.put(result, at.length, offset, cell);
        return result;
    }
}
