package dev.praline.il.nodes.calls;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.function.Supplier;

/** A function whose nodes are built when it is first called. Its arguments are in its own language's form. */
public final class GuestFunction {
    private final String name;
    private final Supplier<? extends RootNode> lowering;

    @CompilationFinal
    private volatile RootCallTarget target;

    public GuestFunction(String name, Supplier<? extends RootNode> lowering) {
        this.name = name;
        this.lowering = lowering;
    }

    public String name() {
        return name;
    }

    public RootCallTarget callTarget() {
        if (target == null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            lower();
        }
        return target;
    }

    private synchronized void lower() {
        if (target == null) {
            target = lowering.get().getCallTarget();
        }
    }
}
