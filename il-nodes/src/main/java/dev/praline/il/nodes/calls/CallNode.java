package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.variables.ConstantNode;

/** Calls a {@link GuestFunction}, with the arguments evaluated from left to right. */
public final class CallNode extends ExpressionNode {
    @Child
    private ExpressionNode callee;

    @Children
    private final ExpressionNode[] arguments;

    @Child
    private DispatchNode dispatch = DispatchNode.create();

    public CallNode(GuestFunction function, ExpressionNode... arguments) {
        this(new ConstantNode(function), arguments);
    }

    public CallNode(ExpressionNode callee, ExpressionNode[] arguments) {
        this.callee = callee;
        this.arguments = arguments;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        GuestFunction function = (GuestFunction) callee.executeGeneric(frame);
        return dispatch.call(function, evaluateAll(arguments, frame));
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.CallTag.class || super.hasTag(tag);
    }
}
