package dev.praline.bbae.nodes;

import com.oracle.truffle.api.debug.DebuggerTags;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.Tag;
import dev.praline.il.nodes.StatementNode;

/** Does nothing, except that a debugger halts at it. */
public final class BreakpointNode extends StatementNode {
    @Override
    public void executeVoid(VirtualFrame frame) {}

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == DebuggerTags.AlwaysHalt.class || super.hasTag(tag);
    }
}
