package dev.praline.il.memory;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.memory.ByteArraySupport;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.kernels.ir.ScalarType;

/** Writes a scalar, little-endian and at any alignment. The position is evaluated first. */
final class StoreNode extends StatementNode {
    private static final ByteArraySupport BYTES = ByteArraySupport.littleEndian();

    private final ScalarType type;

    @Child
    private ExpressionNode position;

    @Child
    private ExpressionNode value;

    StoreNode(ScalarType type, ExpressionNode position, ExpressionNode value) {
        this.type = type;
        this.position = position;
        this.value = value;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        Reference at = (Reference) position.executeGeneric(frame);
        Object stored = value.executeGeneric(frame);
        byte[] bytes = at.region.forWriting();
        if (at.region.kind == ByteRegion.Kind.CONSTANT) {
            CompilerDirectives.transferToInterpreter();
            throw at.refusal(type.bytes(), true, this);
        }
        try {
            switch (type) {
                case BOOL -> BYTES.putByte(bytes, at.offset, (byte) ((Boolean) stored ? 1 : 0));
                case I8 -> BYTES.putByte(bytes, at.offset, (Byte) stored);
                case I16 -> BYTES.putShort(bytes, at.offset, (Short) stored);
                case I32 -> BYTES.putInt(bytes, at.offset, (Integer) stored);
                case I64 -> BYTES.putLong(bytes, at.offset, (Long) stored);
                case F32 -> BYTES.putFloat(bytes, at.offset, (Float) stored);
                case F64 -> BYTES.putDouble(bytes, at.offset, (Double) stored);
            }
        } catch (IndexOutOfBoundsException outside) {
            CompilerDirectives.transferToInterpreter();
            throw at.refusal(type.bytes(), true, this);
        }
    }
}
