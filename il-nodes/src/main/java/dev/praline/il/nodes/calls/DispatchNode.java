package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.GenerateUncached;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.IndirectCallNode;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.CallDepth;

/** Calls a function: directly, so that it can be inlined, while a site sees only a few. */
@GenerateUncached
@GenerateInline(false)
public abstract class DispatchNode extends Node {
    public static DispatchNode create() {
        return DispatchNodeGen.create();
    }

    public final Object call(GuestFunction function, Object[] arguments) {
        try {
            return execute(function, arguments);
        } catch (StackOverflowError overflow) {
            CompilerDirectives.transferToInterpreter();
            throw GuestError.at(this, CallDepth.OVERFLOW);
        }
    }

    abstract Object execute(GuestFunction function, Object[] arguments);

    @Specialization(guards = "function == cached", limit = "3")
    static Object direct(
            GuestFunction function,
            Object[] arguments,
            @Cached("function") GuestFunction cached,
            @Cached("create(cached.callTarget())") DirectCallNode call) {
        return call.call(arguments);
    }

    @Specialization(replaces = "direct")
    static Object indirect(GuestFunction function, Object[] arguments, @Cached IndirectCallNode call) {
        return call.call(function.callTarget(), arguments);
    }
}
