package dev.praline.il.nodes;

import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.Members;

/** A root node that can show its local variables to a debugger. */
public interface ScopedRoot {
    /** The locals that are in scope at a node. Without a frame there are none. */
    Members localsAt(Node node, MaterializedFrame frame);
}
