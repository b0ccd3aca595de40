package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.RunContext;

/** Calls a function of a linked file by name. Arguments and result are interop values. */
public final class ExternalCallNode extends ExpressionNode {
    private final String name;

    @Children
    private final ExpressionNode[] arguments;

    @Child
    private InteropLibrary interop = InteropLibrary.getFactory().createDispatched(1);

    private final PerContext<Object> function;

    public ExternalCallNode(String name, ExpressionNode... arguments) {
        this.name = name;
        this.arguments = arguments;
        this.function = PerContext.lazy(() -> RunContext.current()
                .linked(name)
                .orElseThrow(() -> GuestError.at(
                        null, "no linked file defines the external function '" + name + "'; use --link=FILE")));
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Object callee = function.get(this);
        try {
            return interop.execute(callee, evaluateAll(arguments, frame));
        } catch (ArityException wrong) {
            throw GuestError.format(
                    this, "'%s' takes %d arguments, not %d", name, wrong.getExpectedMinArity(), arguments.length);
        } catch (UnsupportedTypeException | UnsupportedMessageException wrong) {
            throw GuestError.format(this, "'%s' cannot be called with these arguments", name);
        }
    }
}
