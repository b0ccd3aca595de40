package dev.praline.il.nodes.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.StatementNode;

final class ExitNode extends StatementNode {
    private final Label target;

    ExitNode(Label target) {
        this.target = target;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        throw target;
    }
}
