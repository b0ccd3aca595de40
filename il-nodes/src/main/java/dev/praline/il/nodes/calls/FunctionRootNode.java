package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.ScopedRoot;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.runtime.CallDepth;
import dev.praline.il.runtime.Members;
import dev.praline.il.runtime.PralineLanguage;

/** The root of a function, whose result is the value of its body. It stops runaway recursion. */
public class FunctionRootNode extends RootNode implements ScopedRoot {
    private static final int SUSPICIOUS_DEPTH = 2000;

    private final PralineLanguage<?> language;
    private final FrameLayout layout;
    private final String name;
    private final SourceSection place;

    @Child
    private ExpressionNode body;

    @CompilationFinal
    private boolean seenDeep;

    /** The layout must be complete. A function with no place is hidden from stack traces and tools. */
    public FunctionRootNode(
            PralineLanguage<?> language, FrameLayout layout, String name, SourceSection place, ExpressionNode body) {
        super(language, layout.build());
        this.language = language;
        this.layout = layout;
        this.name = name;
        this.place = place;
        this.body = new TaggedBodyNode(body).at(place);
    }

    @Override
    public final Object execute(VirtualFrame frame) {
        // Fully optimised code counts calls only in functions that were seen deep in the stack.
        if (!CompilerDirectives.hasNextTier() && !seenDeep) {
            return body.executeGeneric(frame);
        }
        CallDepth calls = language.callDepth();
        int depth = calls.depth;
        if (!seenDeep && depth > SUSPICIOUS_DEPTH) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            seenDeep = true;
        }
        if (depth > CallDepth.LIMIT) {
            throw GuestError.at(body, CallDepth.OVERFLOW);
        }
        calls.depth = depth + 1;
        try {
            return body.executeGeneric(frame);
        } finally {
            calls.depth = depth;
        }
    }

    @TruffleBoundary
    @Override
    public final Members localsAt(Node node, MaterializedFrame frame) {
        return language.scope(name, layout.visibleValues(node.getEncapsulatingSourceSection(), frame));
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public SourceSection getSourceSection() {
        return place;
    }

    @Override
    public boolean isInternal() {
        return place == null || place.getSource().isInternal();
    }

    @Override
    public boolean isCloningAllowed() {
        return true;
    }

    @Override
    public String toString() {
        return name;
    }

    private static final class TaggedBodyNode extends ExpressionNode {
        @Child
        private ExpressionNode body;

        TaggedBodyNode(ExpressionNode body) {
            this.body = body;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            return body.executeGeneric(frame);
        }

        @Override
        public boolean hasTag(Class<? extends Tag> tag) {
            return tag == StandardTags.RootTag.class || tag == StandardTags.RootBodyTag.class;
        }
    }
}
