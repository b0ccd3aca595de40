package dev.praline.sac.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.praline.il.arrays.Layout;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.PerContext;
import dev.praline.sac.library.Builtin;
import dev.praline.sac.library.Externals;
import dev.praline.sac.library.Invocation;
import java.util.function.Function;
import java.util.function.Supplier;

/** Calls a function of the library that is written in Java. */
public final class BuiltinCallNode extends ExpressionNode {
    /** What the declaration stands for depends on the links and the permissions of a context. */
    private record Bound(Invocation.Site site, Builtin builtin) {}

    private final PerContext<Bound> bound;

    @CompilationFinal(dimensions = 1)
    private final Layout[] layouts;

    @Children
    private final ExpressionNode[] arguments;

    public BuiltinCallNode(Supplier<Invocation.Site> sites, Layout[] layouts, ExpressionNode[] arguments) {
        this.bound = PerContext.of(() -> {
            Invocation.Site site = sites.get();
            return new Bound(site, Externals.bind(site));
        });
        this.layouts = layouts;
        this.arguments = arguments;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Object[] values = evaluateAll(arguments, frame);
        try {
            return callAndRelease(bound.get(this), values);
        } catch (GuestError error) {
            CompilerDirectives.transferToInterpreter();
            throw error.orAt(this);
        }
    }

    /** The function of the current context, for callers that have no frame. Its errors have no place yet. */
    public Function<Object[], Object> bound() {
        Bound callee = bound.get(null);
        return values -> callAndRelease(callee, values);
    }

    @ExplodeLoop
    private Object callAndRelease(Bound callee, Object[] values) {
        Object result = call(callee, values);
        for (int i = 0; i < layouts.length; i++) {
            layouts[i].release(values[i]);
        }
        return result;
    }

    @TruffleBoundary
    private static Object call(Bound callee, Object[] values) {
        try {
            return callee.builtin.call(new Invocation(callee.site, values));
        } catch (SecurityException refusal) {
            throw GuestError.at(null, "the context does not allow this: " + refusal.getMessage());
        }
    }
}
