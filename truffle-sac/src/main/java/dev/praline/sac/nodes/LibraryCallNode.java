package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.LoopNode;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.CallDepth;

/**
 * Calls a function of the array library. A whole program shares {@code +} or {@code take}, so their profiles would say
 * nothing of the shapes at any one place. A call that runs often therefore gets a copy of its own.
 */
public final class LibraryCallNode extends ExpressionNode {
    /** Code that runs only a few times is not worth the time and the memory of a copy. */
    private static final int CALLS_BEFORE_COPY = 100;

    private final GuestFunction function;

    @Children
    private final ExpressionNode[] arguments;

    @Child
    private DirectCallNode call;

    private int calls;

    public LibraryCallNode(GuestFunction function, ExpressionNode[] arguments) {
        this.function = function;
        this.arguments = arguments;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Object[] values = evaluateAll(arguments, frame);
        try {
            if (call == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                call = insert(DirectCallNode.create(function.callTarget()));
            }
            if (CompilerDirectives.inInterpreter()) {
                countCall();
            }
            return call.call(values);
        } catch (StackOverflowError overflow) {
            CompilerDirectives.transferToInterpreter();
            throw GuestError.at(this, CallDepth.OVERFLOW);
        }
    }

    private void countCall() {
        if (calls < CALLS_BEFORE_COPY && ++calls == CALLS_BEFORE_COPY) {
            call.cloneCallTarget();
        }
        // The caller should get hot first, since its compiled code takes in the copy.
        LoopNode.reportLoopCount(this, 1);
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.CallTag.class || super.hasTag(tag);
    }
}
