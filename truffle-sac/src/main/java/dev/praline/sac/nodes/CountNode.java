package dev.praline.sac.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.runtime.PerContext;

/** Counts a turn of a sequential loop, since a few cells with long loops are much work too. */
public final class CountNode extends StatementNode {
    private final PerContext<Meter> meters;

    public CountNode(PerContext<Meter> meters) {
        this.meters = meters;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        meters.get(this).count(1);
    }
}
