package dev.praline.lepix.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.PerContext;
import dev.praline.lepix.library.Services;
import dev.praline.lepix.tree.Term;

/** Calls a service of the library. */
public final class LibraryNode extends ExpressionNode {
    private final PerContext<Services> services;
    private final Term.Library call;

    @Children
    private final ExpressionNode[] arguments;

    public LibraryNode(PerContext<Services> services, Term.Library call, ExpressionNode[] arguments) {
        this.services = services;
        this.call = call;
        this.arguments = arguments;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Object[] values = evaluateAll(arguments, frame);
        try {
            return services.get(this).perform(call, values);
        } catch (GuestError failure) {
            throw failure.orAt(this);
        }
    }
}
