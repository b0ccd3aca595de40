package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;

final class AssignReferenceNode extends StatementNode {
    private final int slot;

    @Child
    private ExpressionNode value;

    AssignReferenceNode(int slot, ExpressionNode value) {
        this.slot = slot;
        this.value = value;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        frame.setObject(slot, value.executeGeneric(frame));
    }
}
