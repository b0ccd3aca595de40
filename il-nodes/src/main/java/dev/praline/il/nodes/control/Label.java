package dev.praline.il.nodes.control;

import com.oracle.truffle.api.nodes.ControlFlowException;
import dev.praline.il.nodes.StatementNode;

/**
 * The end of a statement, as a place to jump to from inside it. Around a loop it is the target of {@code break}, and
 * around a loop's body that of {@code continue}. A jump throws the label itself.
 */
public final class Label extends ControlFlowException {
    private boolean used;

    public StatementNode jump() {
        used = true;
        return new ExitNode(this);
    }

    /** The statement, with this label at its end. Call it after all the jumps have been made. */
    public StatementNode around(StatementNode statement) {
        return used ? new LabelStatementNode(this, statement) : statement;
    }
}
