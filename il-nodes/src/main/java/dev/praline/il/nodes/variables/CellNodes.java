package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;

/** The nodes that make, read and write a {@link Cell}. A null type stands for any other value. */
public final class CellNodes {
    private CellNodes() {}

    public static ExpressionNode create() {
        return new CreateNode();
    }

    public static ExpressionNode read(ScalarType type, ExpressionNode cell) {
        return new ReadNode(type, cell);
    }

    public static StatementNode write(ScalarType type, ExpressionNode cell, ExpressionNode value) {
        return new WriteNode(type, cell, value);
    }

    private static final class CreateNode extends ExpressionNode {
        @Override
        public Cell executeGeneric(VirtualFrame frame) {
            return new Cell();
        }
    }

    private static final class ReadNode extends ExpressionNode {
        private final ScalarType type;

        @Child
        private ExpressionNode cell;

        ReadNode(ScalarType type, ExpressionNode cell) {
            this.type = type;
            this.cell = cell;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            Cell source = (Cell) cell.executeGeneric(frame);
            return type == null ? source.reference : Scalars.fromBits(type, source.bits);
        }
    }

    private static final class WriteNode extends StatementNode {
        private final ScalarType type;

        @Child
        private ExpressionNode cell;

        @Child
        private ExpressionNode value;

        WriteNode(ScalarType type, ExpressionNode cell, ExpressionNode value) {
            this.type = type;
            this.cell = cell;
            this.value = value;
        }

        @Override
        public void executeVoid(VirtualFrame frame) {
            Cell target = (Cell) cell.executeGeneric(frame);
            if (type == null) {
                target.reference = value.executeGeneric(frame);
            } else {
                target.bits = value.asBits(frame, type);
            }
        }
    }
}
