package dev.praline.il.offload;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;

/** Evaluates what an offered loop takes from its surroundings, possibly before the loops in front of it have run. */
public final class OperandsNode extends Node {
    final OfferedLoop loop;

    @Child
    private StatementNode setup;

    @Children
    private final ExpressionNode[] operands;

    /** The setup computes temporaries, such as the loop's bounds. It must do no harm to run it early, and again. */
    public OperandsNode(OfferedLoop loop, StatementNode setup, ExpressionNode[] operands) {
        this.loop = loop;
        this.setup = setup;
        this.operands = operands;
    }

    /** Tells whether it could. Whether the program really reaches an error here is left to the Truffle tier. */
    boolean evaluateInto(VirtualFrame frame, Object[][] table, int row) {
        try {
            setup.executeVoid(frame);
            table[row] = ExpressionNode.evaluateAll(operands, frame);
            return true;
        } catch (GuestError premature) {
            return false;
        }
    }
}
