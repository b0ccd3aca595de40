package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.GuestError;
import dev.praline.il.runtime.RunContext;

/** Calls a function of a linked file by name. Arguments and result are interop values. */
public final class ExternalCallNode extends ExpressionNode {
    private final String name;

    @Children
    private final ExpressionNode[] arguments;

    @Child
    private InteropLibrary interop = InteropLibrary.getFactory().createDispatched(1);

    @CompilationFinal
    private Object function;

    public ExternalCallNode(String name, ExpressionNode... arguments) {
        this.name = name;
        this.arguments = arguments;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        if (function == null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            function = RunContext.get(this)
                    .linked(name)
                    .orElseThrow(() -> GuestError.at(
                            this, "no linked file defines the external function '" + name + "'; use --link=FILE"));
        }
        try {
            return interop.execute(function, evaluateAll(arguments, frame));
        } catch (ArityException wrong) {
            throw GuestError.format(
                    this, "'%s' takes %d arguments, not %d", name, wrong.getExpectedMinArity(), arguments.length);
        } catch (UnsupportedTypeException | UnsupportedMessageException wrong) {
            throw GuestError.format(this, "'%s' cannot be called with these arguments", name);
        }
    }
}
