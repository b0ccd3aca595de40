package dev.praline.il.nodes.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ControlFlowException;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;

/** Leaves a function early. A function's last {@code return} is better made the value of its body. */
public final class ReturnNode extends StatementNode {
    @Child
    private ExpressionNode value;

    public ReturnNode(ExpressionNode value) {
        this.value = value;
    }

    /** A body whose value is that of the first return inside it, or else its own. */
    public static ExpressionNode catching(ExpressionNode body) {
        return new CatchingNode(body);
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        throw new Returned(value.executeGeneric(frame));
    }

    private static final class Returned extends ControlFlowException {
        private final transient Object value;

        Returned(Object value) {
            this.value = value;
        }
    }

    private static final class CatchingNode extends ExpressionNode {
        @Child
        private ExpressionNode body;

        CatchingNode(ExpressionNode body) {
            this.body = body;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            try {
                return body.executeGeneric(frame);
            } catch (Returned returned) {
                return returned.value;
            }
        }
    }
}
