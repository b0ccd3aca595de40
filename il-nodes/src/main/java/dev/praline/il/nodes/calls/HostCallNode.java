package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.errors.GuestError;
import dev.praline.il.errors.GuestExit;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.Scalars;
import java.util.function.Consumer;
import java.util.function.Function;

/** Calls Java code that the compiler does not look into. An error that it throws without a place gets this node's. */
public final class HostCallNode extends ExpressionNode {
    private final Function<Object[], Object> code;

    @Children
    private final ExpressionNode[] arguments;

    /** The code takes the boxed values of the arguments. */
    public HostCallNode(Function<Object[], Object> code, ExpressionNode... arguments) {
        this.code = code;
        this.arguments = arguments;
    }

    /** For code without a result. */
    public static HostCallNode effect(Consumer<Object[]> code, ExpressionNode... arguments) {
        return new HostCallNode(
                values -> {
                    code.accept(values);
                    return Nothing.VALUE;
                },
                arguments);
    }

    /** Ends the program, with an integer of any size as its status. */
    public static HostCallNode exit(ExpressionNode status) {
        return new HostCallNode(
                values -> {
                    throw new GuestExit((int) Scalars.toBits(values[0]));
                },
                status);
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return call(evaluateAll(arguments, frame));
    }

    @TruffleBoundary
    private Object call(Object[] values) {
        try {
            return code.apply(values);
        } catch (GuestError failure) {
            throw failure.orAt(this);
        }
    }
}
