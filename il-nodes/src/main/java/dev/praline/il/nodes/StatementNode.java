package dev.praline.il.nodes;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.interop.NodeLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;

/** Code that runs for its effect. A node with no place of its own reports errors at its nearest parent that has one. */
@GenerateWrapper
@ExportLibrary(NodeLibrary.class)
public abstract class StatementNode extends Node implements InstrumentableNode {
    private SourceSection place;
    private boolean statement;

    public abstract void executeVoid(VirtualFrame frame);

    /** Gives the node its place in the source. */
    public StatementNode at(SourceSection section) {
        place = section;
        return this;
    }

    /** Gives the node its place, and makes it a step for the debugger. */
    public StatementNode statementAt(SourceSection section) {
        place = section;
        statement = true;
        return this;
    }

    @Override
    public SourceSection getSourceSection() {
        return place;
    }

    @Override
    public boolean isInstrumentable() {
        return place != null;
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return statement && tag == StandardTags.StatementTag.class;
    }

    @Override
    public WrapperNode createWrapper(ProbeNode probe) {
        return new StatementNodeWrapper(this, probe);
    }

    @ExportMessage
    final boolean hasScope(Frame frame) {
        return getRootNode() instanceof ScopedRoot;
    }

    @ExportMessage
    final Object getScope(Frame frame, boolean nodeEnter) {
        return ((ScopedRoot) getRootNode()).localsAt(this, frame == null ? null : frame.materialize());
    }
}
