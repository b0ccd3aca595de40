package dev.praline.il.nodes.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.StatementNode;

final class LabelStatementNode extends StatementNode {
    private final Label label;

    @Child
    private StatementNode body;

    LabelStatementNode(Label label, StatementNode body) {
        this.label = label;
        this.body = body;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        try {
            body.executeVoid(frame);
        } catch (Label target) {
            if (target != label) {
                throw target;
            }
        }
    }
}
