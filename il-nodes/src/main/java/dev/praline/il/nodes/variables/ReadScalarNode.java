package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.kernels.ir.ScalarType;

final class ReadScalarNode extends ExpressionNode {
    private final Local.Scalar local;

    ReadScalarNode(Local.Scalar local) {
        this.local = local;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return local.get(frame);
    }

    @Override
    public int executeInt(VirtualFrame frame) throws UnexpectedResultException {
        return local.type() == ScalarType.I32 ? frame.getInt(local.slot()) : super.executeInt(frame);
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return local.type() == ScalarType.I64 ? frame.getLong(local.slot()) : super.executeLong(frame);
    }

    @Override
    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        return local.type() == ScalarType.F64 ? frame.getDouble(local.slot()) : super.executeDouble(frame);
    }

    @Override
    public float executeFloat(VirtualFrame frame) throws UnexpectedResultException {
        return local.type() == ScalarType.F32 ? frame.getFloat(local.slot()) : super.executeFloat(frame);
    }
}
