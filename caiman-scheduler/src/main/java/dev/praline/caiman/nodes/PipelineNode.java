package dev.praline.caiman.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.caiman.check.Checked;
import dev.praline.caiman.syntax.Name;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.DispatchNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.Tuple;
import java.util.stream.IntStream;

/** The body of a pipeline as other languages call it. Several results come back as an array. */
public final class PipelineNode extends ExpressionNode {
    private final Checked.Entry entry;
    private final GuestFunction routine;
    private final Runnable binder;

    @Child
    private DispatchNode dispatch = DispatchNode.create();

    /** The binder runs before each call. */
    public PipelineNode(Checked.Entry entry, GuestFunction routine, Runnable binder) {
        this.binder = binder;
        this.entry = entry;
        this.routine = routine;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        return exported((Tuple) dispatch.call(routine, imported(frame.getArguments())));
    }

    @TruffleBoundary
    private Object[] imported(Object[] arguments) {
        binder.run();
        Name name = entry.pipeline().name();
        return IntStream.range(0, arguments.length)
                .mapToObj(at -> Foreign.adopt(
                        arguments[at],
                        entry.inputs().get(at),
                        false,
                        "argument " + (at + 1) + " of '" + name.text() + "'",
                        name.place()))
                .toArray();
    }

    @TruffleBoundary
    private Object exported(Tuple results) {
        Object[] values = IntStream.range(0, results.size())
                .mapToObj(at -> Foreign.export(results.get(at), entry.outputs().get(at)))
                .toArray();
        return values.length == 0 ? Nothing.VALUE : values.length == 1 ? values[0] : new Tuple(values);
    }
}
