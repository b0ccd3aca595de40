package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.PerContext;

/** An object that is fixed for the life of a context, such as the cell of a global variable. */
public final class PerContextNode extends ExpressionNode {
    private final PerContext<?> value;

    public PerContextNode(PerContext<?> value) {
        this.value = value;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return value.get(this);
    }
}
