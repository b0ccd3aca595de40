package dev.praline.il.memory;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.memory.ByteArraySupport;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;

/** Makes the nodes that work on memory. A position is a node that gives a {@link Reference}; sizes are {@code I64}. */
public final class MemoryNodes {
    private MemoryNodes() {}

    public static ExpressionNode load(ScalarType type, ExpressionNode position) {
        return new LoadNode(type, position);
    }

    public static StatementNode store(ScalarType type, ExpressionNode position, ExpressionNode value) {
        return new StoreNode(type, position, value);
    }

    /** The position of an address, with at least {@code size} bytes after it. */
    public static ExpressionNode resolve(Memory memory, long size, ExpressionNode address) {
        return new PointerAccessNode(memory, size, address);
    }

    public static ExpressionNode addressOf(Memory memory, ExpressionNode position) {
        return new AddressNode(memory, position);
    }

    public static ExpressionNode offset(ExpressionNode position, ExpressionNode distance) {
        return new OffsetNode(position, distance);
    }

    /** The start of a new region of zeros. */
    public static ExpressionNode allocate(ByteRegion.Kind kind, ExpressionNode size) {
        return new AllocateNode(kind, size);
    }

    public static StatementNode copy(ExpressionNode target, ExpressionNode source, ExpressionNode size) {
        return new CopyNode(target, source, size);
    }

    /** Evaluates the body, and then releases the regions, however the body ends. */
    public static ExpressionNode releasing(Memory memory, ExpressionNode body, List<ExpressionNode> positions) {
        return positions.isEmpty() ? body : new ReleaseNode(memory, body, positions.toArray(ExpressionNode[]::new));
    }

    private static final class AddressNode extends ExpressionNode {
        private final Memory memory;

        @Child
        private ExpressionNode position;

        AddressNode(Memory memory, ExpressionNode position) {
            this.memory = memory;
            this.position = position;
        }

        @Override
        public long executeLong(VirtualFrame frame) {
            return memory.addressOf((Reference) position.executeGeneric(frame));
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            return executeLong(frame);
        }
    }

    private static final class OffsetNode extends ExpressionNode {
        @Child
        private ExpressionNode position;

        @Child
        private ExpressionNode distance;

        OffsetNode(ExpressionNode position, ExpressionNode distance) {
            this.position = position;
            this.distance = distance;
        }

        @Override
        public Reference executeGeneric(VirtualFrame frame) {
            return ((Reference) position.executeGeneric(frame)).plus(distance.asLong(frame));
        }
    }

    private static final class AllocateNode extends ExpressionNode {
        private final ByteRegion.Kind kind;

        @Child
        private ExpressionNode size;

        AllocateNode(ByteRegion.Kind kind, ExpressionNode size) {
            this.kind = kind;
            this.size = size;
        }

        @Override
        public Reference executeGeneric(VirtualFrame frame) {
            return Reference.allocate(size.asLong(frame), kind, this);
        }
    }

    private static final class CopyNode extends StatementNode {
        /** A copy of at most so many words, whose size is a constant, is done in line. */
        private static final int MOST_WORDS = 16;

        @Child
        private ExpressionNode target;

        @Child
        private ExpressionNode source;

        @Child
        private ExpressionNode size;

        private final int words;

        CopyNode(ExpressionNode target, ExpressionNode source, ExpressionNode size) {
            this.target = target;
            this.source = source;
            this.size = size;
            long bytes = size instanceof ConstantNode constant ? (Long) constant.value() : 0;
            this.words = bytes > 0 && bytes % Integer.BYTES == 0 && bytes <= MOST_WORDS * Integer.BYTES
                    ? (int) bytes / Integer.BYTES
                    : 0;
        }

        @Override
        public void executeVoid(VirtualFrame frame) {
            Reference to = (Reference) target.executeGeneric(frame);
            Reference from = (Reference) source.executeGeneric(frame);
            if (words == 0 || CompilerDirectives.inInterpreter()) {
                to.copyFrom(from, size.asLong(frame), this);
            } else {
                copyWords(to, from);
            }
        }

        @ExplodeLoop
        private void copyWords(Reference to, Reference from) {
            from.check((long) words * Integer.BYTES, false, this);
            to.check((long) words * Integer.BYTES, true, this);
            int[] values = new int[words];
            for (int i = 0; i < words; i++) {
                values[i] = ByteArraySupport.littleEndian()
                        .getInt(from.region.forReading(), from.offset + (long) i * Integer.BYTES);
            }
            for (int i = 0; i < words; i++) {
                ByteArraySupport.littleEndian()
                        .putInt(to.region.forWriting(), to.offset + (long) i * Integer.BYTES, values[i]);
            }
        }
    }

    private static final class ReleaseNode extends ExpressionNode {
        private final Memory memory;

        @Child
        private ExpressionNode body;

        @Children
        private final ExpressionNode[] positions;

        ReleaseNode(Memory memory, ExpressionNode body, ExpressionNode[] positions) {
            this.memory = memory;
            this.body = body;
            this.positions = positions;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            try {
                return body.executeGeneric(frame);
            } finally {
                release(frame);
            }
        }

        @ExplodeLoop
        private void release(VirtualFrame frame) {
            for (ExpressionNode position : positions) {
                memory.release((Reference) position.executeGeneric(frame));
            }
        }
    }
}
