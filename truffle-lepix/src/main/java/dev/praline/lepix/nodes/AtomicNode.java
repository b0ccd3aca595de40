package dev.praline.lepix.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.runtime.PerContext;
import dev.praline.lepix.library.Team;

/** Runs a statement while no other thread runs an atomic one. */
public final class AtomicNode extends StatementNode {
    private final PerContext<Team> teams;

    @Child
    private StatementNode body;

    public AtomicNode(PerContext<Team> teams, StatementNode body) {
        this.teams = teams;
        this.body = body;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        Team team = teams.get(this);
        team.enterAtomic(this);
        try {
            body.executeVoid(frame);
        } finally {
            team.leaveAtomic();
        }
    }
}
