package dev.praline.il.nodes.control;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;

/** A statement, and then the expression that gives the value. */
public final class BlockExpressionNode extends ExpressionNode {
    @Child
    private StatementNode effects;

    @Child
    private ExpressionNode value;

    public BlockExpressionNode(StatementNode effects, ExpressionNode value) {
        this.effects = effects;
        this.value = value;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        effects.executeVoid(frame);
        return value.executeGeneric(frame);
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        effects.executeVoid(frame);
        return value.executeBoolean(frame);
    }

    @Override
    public int executeInt(VirtualFrame frame) throws UnexpectedResultException {
        effects.executeVoid(frame);
        return value.executeInt(frame);
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        effects.executeVoid(frame);
        return value.executeLong(frame);
    }

    @Override
    public double executeDouble(VirtualFrame frame) throws UnexpectedResultException {
        effects.executeVoid(frame);
        return value.executeDouble(frame);
    }

    @Override
    public float executeFloat(VirtualFrame frame) throws UnexpectedResultException {
        effects.executeVoid(frame);
        return value.executeFloat(frame);
    }
}
