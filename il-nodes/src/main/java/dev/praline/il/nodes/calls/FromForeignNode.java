package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.interop.InteropLibrary;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;

/** Takes another language's value as a scalar. */
public final class FromForeignNode extends ExpressionNode {
    private final ScalarType type;
    private final String role;

    @Child
    private ExpressionNode value;

    @Child
    private InteropLibrary interop = InteropLibrary.getFactory().createDispatched(3);

    /** The role names the value in an error, as in "argument 1 of 'f'". */
    public FromForeignNode(ScalarType type, String role, ExpressionNode value) {
        this.type = type;
        this.role = role;
        this.value = value;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Object foreign = value.executeGeneric(frame);
        Object scalar = Scalars.fromForeign(foreign, type, interop);
        if (scalar == null) {
            CompilerDirectives.transferToInterpreter();
            throw GuestError.at(
                    this, role + " must fit the type " + Scalars.name(type) + ", but is " + Scalars.describe(foreign));
        }
        return scalar;
    }
}
