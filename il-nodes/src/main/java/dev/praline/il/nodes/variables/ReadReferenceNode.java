package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;

final class ReadReferenceNode extends ExpressionNode {
    private final int slot;

    ReadReferenceNode(int slot) {
        this.slot = slot;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return frame.getObject(slot);
    }
}
