package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.arrays.Layout;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.PerContext;

/** The value of a global object, which is made when it is first needed. */
public final class GlobalSlot {
    private final String name;
    private final Layout layout;
    private final GuestFunction initializer;
    private final PerContext<State> states = PerContext.of(State::new);

    private static final class State {
        Object value;
        boolean isStarted;
    }

    /** @param initializer null for an external object */
    public GlobalSlot(String name, Layout layout, GuestFunction initializer) {
        this.name = name;
        this.layout = layout;
        this.initializer = initializer;
    }

    @TruffleBoundary
    public void initialize() {
        State state = states.get(null);
        if (!state.isStarted && initializer != null) {
            state.isStarted = true;
            state.value = initializer.callTarget().call();
        }
    }

    /** @param taken the object gives its value away until it is written again */
    public ExpressionNode read(boolean taken) {
        return new ExpressionNode() {
            @Override
            public Object executeGeneric(VirtualFrame frame) {
                State state = states.get(this);
                Object present = state.value != null ? state.value : missing(this);
                if (taken) {
                    state.value = null;
                } else {
                    layout.retain(present);
                }
                return present;
            }
        };
    }

    /** The present value, which is only lent. */
    public Object peek(Node reader) {
        Object value = states.get(reader).value;
        return value != null ? value : missing(reader);
    }

    @TruffleBoundary
    private Object missing(Node reader) {
        initialize();
        Object value = states.get(null).value;
        if (value == null) {
            throw GuestError.at(
                    reader,
                    initializer == null
                            ? "the external object `" + name + "` has no value here"
                            : "the object `" + name + "` is in use by a call that has not returned");
        }
        return value;
    }

    public StatementNode write(ExpressionNode next) {
        return new WriteNode(this, next);
    }

    private static final class WriteNode extends StatementNode {
        private final GlobalSlot slot;

        @Child
        private ExpressionNode next;

        WriteNode(GlobalSlot slot, ExpressionNode next) {
            this.slot = slot;
            this.next = next;
        }

        @Override
        public void executeVoid(VirtualFrame frame) {
            Object value = next.executeGeneric(frame);
            State state = slot.states.get(this);
            if (state.value != null) {
                slot.layout.release(state.value);
            }
            state.value = value;
        }
    }
}
