package dev.praline.caiman.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.interop.InteropLibrary;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.Tuple;

/** Calls a cpu external, and gives its results as a tuple. */
public final class HostCallNode extends ExpressionNode {
    private final Binding binding;

    @Children
    private final ExpressionNode[] arguments;

    @Child
    private InteropLibrary interop = InteropLibrary.getFactory().createDispatched(1);

    public HostCallNode(Binding binding, ExpressionNode[] arguments) {
        this.binding = binding;
        this.arguments = arguments;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return new Tuple(binding.call(evaluateAll(arguments, frame), interop));
    }
}
