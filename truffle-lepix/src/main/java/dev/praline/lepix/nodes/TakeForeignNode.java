package dev.praline.lepix.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.FromForeignNode;
import dev.praline.il.runtime.Scalars;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.values.Foreign;

/** Takes another language's value as a string, an array, a struct or nothing. */
public final class TakeForeignNode extends ExpressionNode {
    private final Type type;
    private final String role;

    @Child
    private ExpressionNode value;

    private TakeForeignNode(Type type, String role, ExpressionNode value) {
        this.type = type;
        this.role = role;
        this.value = value;
    }

    /** For any type. The role names the value in an error. */
    public static ExpressionNode of(Type type, String role, ExpressionNode value) {
        return type.scalar() == null
                ? new TakeForeignNode(type, role, value)
                : new FromForeignNode(type.scalar(), role, value);
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Object foreign = value.executeGeneric(frame);
        Object taken = Foreign.take(foreign, type);
        if (taken == null) {
            throw GuestError.format(this, "%s must fit the type %s, but is %s", role, type, Scalars.describe(foreign));
        }
        return taken;
    }
}
