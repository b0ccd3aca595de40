package dev.praline.il.language.lower;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.BranchProfile;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Thrown;
import dev.praline.il.memory.Reference;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.variables.Local;
import java.util.List;

/** Runs a statement, and the first handler that takes what it throws. */
final class TryNode extends StatementNode {
    private final BranchProfile threw = BranchProfile.create();
    private final Local caught;
    private final List<Action.Handler> rules;

    @Child
    private StatementNode body;

    @Children
    private final StatementNode[] handlers;

    TryNode(StatementNode body, Local caught, List<Action.Handler> rules, StatementNode[] handlers) {
        this.body = body;
        this.caught = caught;
        this.rules = rules;
        this.handlers = handlers;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        try {
            body.executeVoid(frame);
        } catch (Thrown thrown) {
            threw.enter();
            if (!handle(frame, thrown)) {
                throw thrown;
            }
        }
    }

    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    private boolean handle(VirtualFrame frame, Thrown thrown) {
        for (int i = 0; i < handlers.length; i++) {
            Reference object = match(i, thrown);
            if (object != null) {
                caught.set(frame, object);
                handlers[i].executeVoid(frame);
                return true;
            }
        }
        return false;
    }

    @TruffleBoundary
    private Reference match(int handler, Thrown thrown) {
        return rules.get(handler).match().apply(thrown);
    }
}
