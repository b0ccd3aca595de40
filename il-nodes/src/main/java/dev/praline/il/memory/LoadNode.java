package dev.praline.il.memory;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.memory.ByteArraySupport;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.kernels.ir.ScalarType;

/** Reads a scalar, little-endian and at any alignment. */
final class LoadNode extends ExpressionNode {
    private static final ByteArraySupport BYTES = ByteArraySupport.littleEndian();

    private final ScalarType type;

    @Child
    private ExpressionNode position;

    LoadNode(ScalarType type, ExpressionNode position) {
        this.type = type;
        this.position = position;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return read(type, (Reference) position.executeGeneric(frame), this);
    }

    static Object read(ScalarType type, Reference at, Node location) {
        byte[] bytes = at.region.forReading();
        try {
            return switch (type) {
                case BOOL -> BYTES.getByte(bytes, at.offset) != 0;
                case I8 -> BYTES.getByte(bytes, at.offset);
                case I16 -> BYTES.getShort(bytes, at.offset);
                case I32 -> BYTES.getInt(bytes, at.offset);
                case I64 -> BYTES.getLong(bytes, at.offset);
                case F32 -> BYTES.getFloat(bytes, at.offset);
                case F64 -> BYTES.getDouble(bytes, at.offset);
            };
        } catch (IndexOutOfBoundsException outside) {
            CompilerDirectives.transferToInterpreter();
            throw at.refusal(type.bytes(), false, location);
        }
    }
}
