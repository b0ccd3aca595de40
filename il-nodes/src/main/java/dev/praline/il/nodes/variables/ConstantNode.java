package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;

/** A boxed scalar, or any other object that is fixed for the life of the code. */
public final class ConstantNode extends ExpressionNode {
    private final Object value;

    public ConstantNode(Object value) {
        this.value = value;
    }

    /** A scalar given in the form of a constant of the kernel IR. */
    public static ConstantNode ofBits(ScalarType type, long bits) {
        return new ConstantNode(Scalars.fromBits(type, bits));
    }

    public Object value() {
        return value;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return value;
    }
}
