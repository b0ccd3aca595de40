package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;

/** Makes sure that a value has a shape. */
public final class ConformNode extends ExpressionNode {
    private final Type type;
    private final String role;

    @Child
    private ExpressionNode value;

    public ConformNode(ExpressionNode value, Type type, String role) {
        this.value = value;
        this.type = type;
        this.role = role;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Object result = value.executeGeneric(frame);
        if (!type.shape().admits(Shapes.of(result))) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            throw GuestError.at(this, RunErrors.misfit(role, type) + Shape.of(Shapes.of(result)));
        }
        return result;
    }
}
