package dev.praline.caiman.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.Operations;

/** The truth of a condition of any scalar type. */
public final class NonzeroNode extends ExpressionNode {
    @Child
    private ExpressionNode value;

    public NonzeroNode(ExpressionNode value) {
        this.value = value;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return isNonzero(value.executeGeneric(frame));
    }

    public static boolean isNonzero(Object scalar) {
        long bits = Scalars.toBits(scalar);
        return Scalars.typeOf(scalar).isFloat() ? Operations.toDouble(bits) != 0 : bits != 0;
    }
}
