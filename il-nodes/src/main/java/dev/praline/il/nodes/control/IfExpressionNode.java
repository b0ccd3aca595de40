package dev.praline.il.nodes.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import com.oracle.truffle.api.profiles.CountingConditionProfile;
import dev.praline.il.nodes.ExpressionNode;

/** Evaluates one of two expressions. */
public final class IfExpressionNode extends ExpressionNode {
    private final CountingConditionProfile taken = CountingConditionProfile.create();

    @Child
    private ExpressionNode condition;

    @Child
    private ExpressionNode then;

    @Child
    private ExpressionNode otherwise;

    public IfExpressionNode(ExpressionNode condition, ExpressionNode then, ExpressionNode otherwise) {
        this.condition = condition;
        this.then = then;
        this.otherwise = otherwise;
    }

    private boolean holds(VirtualFrame frame) {
        return taken.profile(condition.asBoolean(frame));
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return holds(frame) ? then.executeGeneric(frame) : otherwise.executeGeneric(frame);
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        return holds(frame) ? then.executeBoolean(frame) : otherwise.executeBoolean(frame);
    }

    @Override
    public int executeInt(VirtualFrame frame) throws UnexpectedResultException {
        return holds(frame) ? then.executeInt(frame) : otherwise.executeInt(frame);
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return holds(frame) ? then.executeLong(frame) : otherwise.executeLong(frame);
    }

    @Override
    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        return holds(frame) ? then.executeDouble(frame) : otherwise.executeDouble(frame);
    }

    @Override
    public float executeFloat(VirtualFrame frame) throws UnexpectedResultException {
        return holds(frame) ? then.executeFloat(frame) : otherwise.executeFloat(frame);
    }
}
