package dev.praline.sac.arrays;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.IntValueProfile;
import dev.praline.il.arrays.FlatLayout;
import dev.praline.il.arrays.ShapeProfile;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.sac.tree.RunErrors;

/** The element or subarray at an index. */
public final class ArrayAccessNode extends ExpressionNode {
    private final boolean isComplete;
    private final IntValueProfile cellRank = IntValueProfile.create();

    @Child
    private ShapeProfile cellShape = new ShapeProfile();

    @Child
    private IndexNode index;

    @Child
    private LentArray array;

    /** @param isComplete the index has to reach a single element */
    public ArrayAccessNode(IndexNode index, LentArray array, boolean isComplete) {
        this.index = index;
        this.array = array;
        this.isComplete = isComplete;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        int[] at = index.execute(frame);
        Object whole = array.get(frame);
        int[] shape = Shapes.of(whole);
        int offset = Shapes.offset(at, shape, this);
        if (isComplete && shape.length != at.length) {
            throw Shapes.error(this, RunErrors.INDEX_TOO_SHORT, at, shape);
        }
        Object cell;
        if (at.length == 0) {
            array.layout().retain(whole);
            cell = whole;
        } else if (array.layout() instanceof FlatLayout flat) {
            cell = flatCell(flat, whole, shape, at.length, offset);
        } else {
            cell = array.layout().cell(whole, at.length, offset);
        }
        array.done(whole);
        return cell;
    }

    private Object flatCell(FlatLayout flat, Object whole, int[] shape, int rank, int offset) {
        int rest = isComplete ? 0 : cellRank.profile(shape.length - rank);
        if (rest == 0) {
            return flat.element(whole, offset);
        }
        return flat.subarray(whole, cellShape.profile(Shapes.part(shape, rank, rest)), offset);
    }
}
