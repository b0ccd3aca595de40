package dev.praline.il.nodes.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.CountingConditionProfile;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;

/** Runs one of two statements. The second may be null. */
public final class IfNode extends StatementNode {
    private final CountingConditionProfile taken = CountingConditionProfile.create();

    @Child
    private ExpressionNode condition;

    @Child
    private StatementNode then;

    @Child
    private StatementNode otherwise;

    public IfNode(ExpressionNode condition, StatementNode then, StatementNode otherwise) {
        this.condition = condition;
        this.then = then;
        this.otherwise = otherwise;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        if (taken.profile(condition.asBoolean(frame))) {
            then.executeVoid(frame);
        } else if (otherwise != null) {
            otherwise.executeVoid(frame);
        }
    }
}
