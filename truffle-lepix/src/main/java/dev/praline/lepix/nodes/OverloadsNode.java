package dev.praline.lepix.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.DispatchNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.ForeignRows;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.values.Foreign;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The entry of an overloaded function for other languages: calls the overload that the arguments fit best. */
public final class OverloadsNode extends ExpressionNode {
    private final Map<Procedure, GuestFunction> overloads;

    @Child
    private DispatchNode dispatch = DispatchNode.create();

    public OverloadsNode(Map<Procedure, GuestFunction> overloads) {
        this.overloads = overloads;
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        Object[] arguments = frame.getArguments().clone();
        return dispatch.call(chooseAndConvert(arguments), arguments);
    }

    @TruffleBoundary
    private GuestFunction chooseAndConvert(Object[] arguments) {
        List<Procedure> candidates = overloads.keySet().stream()
                .filter(overload -> overload.parameters().size() == arguments.length)
                .sorted(Comparator.comparingLong(overload -> -exactMatches(overload, arguments)))
                .toList();
        for (Procedure candidate : candidates) {
            Object[] taken = IntStream.range(0, arguments.length)
                    .mapToObj(i -> Foreign.take(
                            arguments[i], candidate.parameters().get(i).type()))
                    .toArray();
            if (Arrays.stream(taken).allMatch(Objects::nonNull)) {
                System.arraycopy(taken, 0, arguments, 0, taken.length);
                return overloads.get(candidate);
            }
        }
        throw GuestError.at(this, "the arguments fit none of " + overloads.keySet());
    }

    private static long exactMatches(Procedure overload, Object[] arguments) {
        return IntStream.range(0, arguments.length)
                .filter(i -> {
                    Type wanted = overload.parameters().get(i).type();
                    return (wanted instanceof Type.Array array ? array.element() : wanted).scalar()
                            == ForeignRows.scalarTypeOf(arguments[i]);
                })
                .count();
    }
}
