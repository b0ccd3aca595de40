package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.Frame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.kernels.ir.ScalarType;

/** A slot of a frame. It must be assigned before it is read. */
public sealed interface Local {
    int slot();

    ExpressionNode read();

    StatementNode assign(ExpressionNode value);

    /** The boxed value, for code that has a frame but no node. */
    default Object get(Frame frame) {
        return frame.getValue(slot());
    }

    void set(Frame frame, Object value);

    /** Always holds a scalar of one type. */
    record Scalar(int slot, ScalarType type) implements Local {
        @Override
        public ExpressionNode read() {
            return new ReadScalarNode(this);
        }

        @Override
        public StatementNode assign(ExpressionNode value) {
            return new AssignScalarNode(this, value);
        }

        @Override
        public Object get(Frame frame) {
            return switch (type) {
                case BOOL -> frame.getBoolean(slot);
                case I8 -> frame.getByte(slot);
                case I16 -> (short) frame.getInt(slot);
                case I32 -> frame.getInt(slot);
                case I64 -> frame.getLong(slot);
                case F32 -> frame.getFloat(slot);
                case F64 -> frame.getDouble(slot);
            };
        }

        @Override
        public void set(Frame frame, Object value) {
            switch (type) {
                case BOOL -> frame.setBoolean(slot, (Boolean) value);
                case I8 -> frame.setByte(slot, (Byte) value);
                case I16 -> frame.setInt(slot, (Short) value);
                case I32 -> frame.setInt(slot, (Integer) value);
                case I64 -> frame.setLong(slot, (Long) value);
                case F32 -> frame.setFloat(slot, (Float) value);
                case F64 -> frame.setDouble(slot, (Double) value);
            }
        }
    }

    /** Holds any value, boxed. It reads as null until it is assigned. */
    record Reference(int slot) implements Local {
        @Override
        public ExpressionNode read() {
            return new ReadReferenceNode(slot);
        }

        @Override
        public StatementNode assign(ExpressionNode value) {
            return new AssignReferenceNode(slot, value);
        }

        @Override
        public Object get(Frame frame) {
            return frame.getObject(slot);
        }

        @Override
        public void set(Frame frame, Object value) {
            frame.setObject(slot, value);
        }
    }

    /** Holds any value, unboxed for as long as it has only seen one scalar type. */
    record Dynamic(int slot) implements Local {
        @Override
        public ExpressionNode read() {
            return ReadDynamicNodeGen.create(slot);
        }

        @Override
        public StatementNode assign(ExpressionNode value) {
            return AssignDynamicNodeGen.create(slot, value);
        }

        @Override
        public void set(Frame frame, Object value) {
            frame.setObject(slot, value);
        }
    }
}
