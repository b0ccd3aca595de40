package dev.praline.lepix.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.StatementNode;
import dev.praline.lepix.library.Team;

/** Runs a statement while no other thread runs an atomic one. */
public final class AtomicNode extends StatementNode {
    private final Team team;

    @Child
    private StatementNode body;

    public AtomicNode(Team team, StatementNode body) {
        this.team = team;
        this.body = body;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        team.enterAtomic(this);
        try {
            body.executeVoid(frame);
        } finally {
            team.leaveAtomic();
        }
    }
}
