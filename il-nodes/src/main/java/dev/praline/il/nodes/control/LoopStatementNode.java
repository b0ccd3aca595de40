package dev.praline.il.nodes.control;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;

/** Every structured loop. {@link Label} gives it {@code break} and {@code continue}. */
public final class LoopStatementNode extends StatementNode {
    @Child
    private LoopNode loop;

    private LoopStatementNode(StatementNode before, ExpressionNode condition, StatementNode after) {
        loop = Truffle.getRuntime().createLoopNode(new IterationNode(before, condition, after));
    }

    public static StatementNode whileLoop(ExpressionNode condition, StatementNode body) {
        return new LoopStatementNode(null, condition, body);
    }

    /** Runs {@code header}, ends unless the condition holds, runs {@code body}, and repeats. */
    public static StatementNode of(StatementNode header, ExpressionNode condition, StatementNode body) {
        return new LoopStatementNode(header, condition, body);
    }

    public static StatementNode doWhile(StatementNode body, ExpressionNode condition) {
        return new LoopStatementNode(body, condition, null);
    }

    public static StatementNode forLoop(ExpressionNode condition, StatementNode body, StatementNode step) {
        return new LoopStatementNode(null, condition, BlockStatementNode.of(body, step));
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        loop.execute(frame);
    }

    private static final class IterationNode extends Node implements RepeatingNode {
        @Child
        private StatementNode before;

        @Child
        private ExpressionNode condition;

        @Child
        private StatementNode after;

        IterationNode(StatementNode before, ExpressionNode condition, StatementNode after) {
            this.before = before;
            this.condition = condition;
            this.after = after;
        }

        @Override
        public boolean executeRepeating(VirtualFrame frame) {
            if (before != null) {
                before.executeVoid(frame);
            }
            if (!condition.asBoolean(frame)) {
                return false;
            }
            if (after != null) {
                after.executeVoid(frame);
            }
            return true;
        }

        @Override
        public String toString() {
            return "loop in " + getRootNode();
        }
    }
}
