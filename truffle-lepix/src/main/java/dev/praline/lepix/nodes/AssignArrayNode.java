package dev.praline.lepix.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.lepix.values.Aggregate;

/** Assigns a whole array or a row. References to it stay valid. */
public final class AssignArrayNode extends StatementNode {
    @Child
    private ExpressionNode value;

    @Child
    private ExpressionNode target;

    public AssignArrayNode(ExpressionNode target, ExpressionNode value) {
        this.target = target;
        this.value = value;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        Aggregate source = (Aggregate) value.executeGeneric(frame);
        Aggregate array = (Aggregate) target.executeGeneric(frame);
        try {
            array.assign(source);
        } catch (GuestError failure) {
            throw failure.orAt(this);
        }
    }
}
