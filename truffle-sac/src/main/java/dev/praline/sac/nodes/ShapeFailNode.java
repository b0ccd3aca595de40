package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.kernels.runtime.Buffer;

/** An error whose message shows ints and int vectors. */
public final class ShapeFailNode extends ExpressionNode {
    private final String message;

    @Children
    private final ExpressionNode[] details;

    public ShapeFailNode(String message, ExpressionNode[] details) {
        this.message = message;
        this.details = details;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        CompilerDirectives.transferToInterpreterAndInvalidate();
        Object[] values = evaluateAll(details, frame);
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof ArrayValue vector) {
                values[i] = Shapes.text(((Buffer.Ints) vector.elements()).read());
            }
        }
        throw GuestError.format(this, message, values);
    }
}
