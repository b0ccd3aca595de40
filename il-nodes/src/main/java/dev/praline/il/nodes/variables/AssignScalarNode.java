package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.kernels.ir.ScalarType;

final class AssignScalarNode extends StatementNode {
    private final int slot;
    private final ScalarType type;

    @Child
    private ExpressionNode value;

    AssignScalarNode(Local.Scalar local, ExpressionNode value) {
        this.slot = local.slot();
        this.type = local.type();
        this.value = value;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        switch (type) {
            case BOOL -> frame.setBoolean(slot, value.asBoolean(frame));
            case I8 -> frame.setByte(slot, value.asByte(frame));
            case I16 -> frame.setInt(slot, value.asShort(frame));
            case I32 -> frame.setInt(slot, value.asInt(frame));
            case I64 -> frame.setLong(slot, value.asLong(frame));
            case F32 -> frame.setFloat(slot, value.asFloat(frame));
            case F64 -> frame.setDouble(slot, value.asDouble(frame));
        }
    }
}
