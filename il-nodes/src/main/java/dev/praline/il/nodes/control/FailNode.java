package dev.praline.il.nodes.control;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;

/** A run-time error, whose message is a format for the values of the details. */
public final class FailNode extends ExpressionNode {
    private final String message;

    @Children
    private final ExpressionNode[] details;

    public FailNode(String message, ExpressionNode... details) {
        this.message = message;
        this.details = details;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        CompilerDirectives.transferToInterpreter();
        throw details.length == 0
                ? GuestError.at(this, message)
                : GuestError.format(this, message, evaluateAll(details, frame));
    }
}
