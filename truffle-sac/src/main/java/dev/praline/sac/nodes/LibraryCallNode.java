package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.CallDepth;

/**
 * Calls a function of the array library that has no effects, and calls no code of the user's.
 *
 * <p>A whole program shares {@code +} or {@code take}, so their profiles would say nothing of the shapes at any one
 * place. A call that runs often therefore gets a copy of its own. Later the copy is merged: compiled code runs it as a
 * part of the caller. Graal's own inlining weighs each function alone, and so never sees how little escape analysis
 * would leave of a chain of operations on small arrays.
 */
public final class LibraryCallNode extends ExpressionNode {
    /** Code that runs only a few times is not worth the time and the memory of a copy. */
    private static final int CALLS_BEFORE_COPY = 100;

    /** By then the calls within the copy have copies too. */
    private static final int CALLS_BEFORE_MERGE = 6 * CALLS_BEFORE_COPY;

    private final GuestFunction function;

    @Children
    private final ExpressionNode[] arguments;

    @Child
    private DirectCallNode call;

    @CompilationFinal
    private boolean isMerged;

    private int calls;

    public LibraryCallNode(GuestFunction function, ExpressionNode[] arguments) {
        this.function = function;
        this.arguments = arguments;
    }

    boolean hasRun() {
        return call != null;
    }

    boolean isMerged() {
        return isMerged;
    }

    /** The function or its copy, once the call has run. */
    RootNode callee() {
        return ((RootCallTarget) call.getCurrentCallTarget()).getRootNode();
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
            } else if (isMerged) {
                return runMerged(values);
            }
            return call.call(values);
        } catch (StackOverflowError overflow) {
            CompilerDirectives.transferToInterpreter();
            throw GuestError.at(this, CallDepth.OVERFLOW);
        }
    }

    private Object runMerged(Object[] values) {
        RootNode root = callee();
        try {
            return root.execute(Truffle.getRuntime().createVirtualFrame(values, root.getFrameDescriptor()));
        } catch (GuestError error) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            // The stack has no frame of the library's that would lead to this place.
            throw GuestError.at(this, error.getMessage());
        }
    }

    private void countCall() {
        if (calls < CALLS_BEFORE_MERGE) {
            calls++;
            if (calls == CALLS_BEFORE_COPY) {
                call.cloneCallTarget();
            } else if (calls == CALLS_BEFORE_MERGE) {
                isMerged = Growth.allows(this, Growth.finalSize(callee()));
            }
        }
        // The caller should get hot first, since its compiled code takes in the copy.
        LoopNode.reportLoopCount(this, 1);
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.CallTag.class || super.hasTag(tag);
    }
}
