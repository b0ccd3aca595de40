package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;

/** An argument of the running call, counted from 0. */
public final class ArgumentNode extends ExpressionNode {
    private final int index;

    public ArgumentNode(int index) {
        this.index = index;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return frame.getArguments()[index];
    }
}
