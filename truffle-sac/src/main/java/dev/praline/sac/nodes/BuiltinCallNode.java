package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.praline.il.arrays.Layout;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.GuestError;
import dev.praline.sac.library.Builtin;
import dev.praline.sac.library.Invocation;

/** Calls a function of the library that is written in Java. */
public final class BuiltinCallNode extends ExpressionNode {
    private final Builtin builtin;
    private final Invocation.Site site;

    @CompilationFinal(dimensions = 1)
    private final Layout[] layouts;

    @Children
    private final ExpressionNode[] arguments;

    public BuiltinCallNode(Builtin builtin, Invocation.Site site, Layout[] layouts, ExpressionNode[] arguments) {
        this.builtin = builtin;
        this.site = site;
        this.layouts = layouts;
        this.arguments = arguments;
    }

    @Override
    @ExplodeLoop
    public Object executeGeneric(VirtualFrame frame) {
        Object[] values = evaluateAll(arguments, frame);
        Object result = call(values);
        for (int i = 0; i < layouts.length; i++) {
            layouts[i].release(values[i]);
        }
        return result;
    }

    @TruffleBoundary
    private Object call(Object[] values) {
        try {
            return builtin.call(new Invocation(site, values));
        } catch (GuestError error) {
            throw error.orAt(this);
        } catch (SecurityException refusal) {
            throw GuestError.at(this, "the context does not allow this: " + refusal.getMessage());
        }
    }
}
