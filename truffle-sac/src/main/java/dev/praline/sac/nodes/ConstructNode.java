package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.arrays.RecordLayout;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.sac.arrays.IndexNode;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;

/** A struct, or an array of structs that is given field by field. */
public final class ConstructNode extends ExpressionNode {
    private final UserType type;
    private final RecordLayout layout;

    @Child
    private IndexNode frameShape;

    @Children
    private final ExpressionNode[] fields;

    /** @param frameShape null for one struct */
    public ConstructNode(UserType type, RecordLayout layout, IndexNode frameShape, ExpressionNode[] fields) {
        this.type = type;
        this.layout = layout;
        this.frameShape = frameShape;
        this.fields = fields;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        if (frameShape == null) {
            return layout.single(evaluateAll(fields, frame));
        }
        int[] shape = frameShape.execute(frame);
        RecordValue array = new RecordValue(layout, shape, evaluateAll(fields, frame));
        requireFit(array);
        return array;
    }

    @TruffleBoundary
    private void requireFit(RecordValue array) {
        for (int i = 0; i < fields.length; i++) {
            Type field = type.fields().get(i).type();
            Shape wanted = Shape.of(array.shape()).followedBy(field.shape());
            int[] found = Shapes.of(array.field(i));
            if (!wanted.admits(found)
                    || !Shapes.endsWith(Shapes.part(found, 0, array.shape().length), 0, array.shape())) {
                throw GuestError.at(
                        this, RunErrors.misfit(RunErrors.fieldOf(type, i), field.with(wanted)) + Shape.of(found));
            }
        }
    }
}
