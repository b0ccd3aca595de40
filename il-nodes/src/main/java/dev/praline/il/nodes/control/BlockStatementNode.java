package dev.praline.il.nodes.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.BlockNode;
import dev.praline.il.nodes.StatementNode;
import java.util.List;

/** Statements in order. */
public final class BlockStatementNode extends StatementNode implements BlockNode.ElementExecutor<StatementNode> {
    @Child
    private BlockNode<StatementNode> block;

    private BlockStatementNode(StatementNode[] statements) {
        block = statements.length == 0 ? null : BlockNode.create(statements, this);
    }

    public static StatementNode of(List<? extends StatementNode> statements) {
        return of(statements.toArray(StatementNode[]::new));
    }

    public static StatementNode of(StatementNode... statements) {
        return new BlockStatementNode(statements);
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        if (block != null) {
            block.executeVoid(frame, BlockNode.NO_ARGUMENT);
        }
    }

    @Override
    public void executeVoid(VirtualFrame frame, StatementNode statement, int index, int argument) {
        statement.executeVoid(frame);
    }
}
