package dev.praline.sac.arrays;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.arrays.RecordLayout;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.nodes.ExpressionNode;

/** A field of a struct or, across an array of structs, the array of that field. */
public final class FieldAccessNode extends ExpressionNode {
    private final int index;

    @Child
    private LentArray structure;

    public FieldAccessNode(LentArray structure, int index) {
        this.structure = structure;
        this.index = index;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        RecordValue whole = (RecordValue) structure.get(frame);
        Object field = whole.field(index);
        ((RecordLayout) structure.layout()).field(index).retain(field);
        structure.done(whole);
        return field;
    }
}
