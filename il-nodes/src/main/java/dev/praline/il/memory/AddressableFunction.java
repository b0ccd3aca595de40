package dev.praline.il.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.errors.GuestError;
import dev.praline.il.memory.CallingConvention.Passed;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.calls.CallNode;
import dev.praline.il.nodes.calls.ExternalCallNode;
import dev.praline.il.nodes.calls.FromForeignNode;
import dev.praline.il.nodes.calls.FunctionRootNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A function that can have an address. Each call through the address is checked against it. */
public final class AddressableFunction {
    final PerContext<ByteRegion> region =
            PerContext.of(() -> new ByteRegion(new byte[0], ByteRegion.Kind.CONSTANT, this));
    private final String name;
    private final Function<CallingConvention, GuestFunction> adapter;
    private final Map<CallingConvention, GuestFunction> entries = new ConcurrentHashMap<>();
    /** The latest entry, which spares most lookups of a call that has many targets. */
    private Entry latest = new Entry(null, null);

    private record Entry(CallingConvention call, GuestFunction function) {}

    /** The adapter gives the code for a kind of call, or throws a {@link GuestError}. */
    public AddressableFunction(String name, Function<CallingConvention, GuestFunction> adapter) {
        this.name = name;
        this.adapter = adapter;
    }

    /** A function of one signature. */
    public static AddressableFunction of(PralineLanguage<?> language, GuestFunction function, CallingConvention own) {
        return new AddressableFunction(function.name(), call -> {
            List<Passed> given = call.parameters();
            boolean matches = (call.result() == CallingConvention.None.ANYTHING
                            || call.result().equals(own.result()))
                    && given.size() == own.parameters().size()
                    && IntStream.range(0, given.size())
                            .allMatch(i -> fits(given.get(i), own.parameters().get(i)));
            if (!matches) {
                throw GuestError.at(
                        null, "the call does not match: '" + function.name() + "' takes " + own + ", not " + call);
            }
            return given.equals(own.parameters())
                    ? function
                    : hidden(
                            language,
                            function.name(),
                            () -> new CallNode(
                                    function,
                                    IntStream.range(0, given.size())
                                            .mapToObj(i -> given.get(i) instanceof CallingConvention.Untyped
                                                    ? Operators.convert(
                                                            ((CallingConvention.Scalar) own.parameters()
                                                                            .get(i))
                                                                    .type(),
                                                            new ArgumentNode(i),
                                                            false)
                                                    : new ArgumentNode(i))
                                            .toArray(ExpressionNode[]::new)));
        });
    }

    private static boolean fits(Passed given, Passed wanted) {
        return given.equals(wanted)
                || (given instanceof CallingConvention.Untyped literal
                        && wanted instanceof CallingConvention.Scalar scalar
                        && (scalar.type().isFloat() || !literal.type().isFloat()));
    }

    /** A function of a linked file in another language, which takes whatever scalars a call passes. */
    public static AddressableFunction linked(PralineLanguage<?> language, String name) {
        return new AddressableFunction(name, call -> {
            if (call.result() instanceof CallingConvention.Bytes) {
                throw GuestError.at(null, "'" + name + "' is in another language, and cannot return " + call.result());
            }
            return hidden(language, name, () -> {
                ExpressionNode result = new ExternalCallNode(
                        name,
                        IntStream.range(0, call.parameters().size())
                                .mapToObj(ArgumentNode::new)
                                .toArray(ExpressionNode[]::new));
                return call.result() instanceof CallingConvention.Scalar scalar
                        ? new FromForeignNode(scalar.type(), "the result of '" + name + "'", result)
                        : result;
            });
        });
    }

    /** A function without locals that stack traces do not show. */
    public static GuestFunction hidden(PralineLanguage<?> language, String name, Supplier<ExpressionNode> body) {
        return new GuestFunction(name, () -> new FunctionRootNode(language, new FrameLayout(), name, null, body.get()));
    }

    public String name() {
        return name;
    }

    GuestFunction entryFor(CallingConvention call) {
        Entry entry = latest;
        return entry.call == call ? entry.function : lookUp(call);
    }

    @TruffleBoundary
    private GuestFunction lookUp(CallingConvention call) {
        GuestFunction function = entries.computeIfAbsent(call, adapter);
        latest = new Entry(call, function);
        return function;
    }
}
