package dev.praline.il.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.memory.Signature.Passed;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.FunctionRootNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.calls.CallNode;
import dev.praline.il.nodes.calls.ExternalCallNode;
import dev.praline.il.nodes.calls.FromForeignNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.runtime.GuestError;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A function that can have an address. Each call through the address is checked against it. */
public final class Routine {
    final PerContext<Region> region = PerContext.of(() -> new Region(new byte[0], Region.Kind.CONSTANT, this));
    private final String name;
    private final Function<Signature, GuestFunction> adapter;
    private final Map<Signature, GuestFunction> entries = new ConcurrentHashMap<>();
    /** The latest entry, which spares most lookups of a call that has many targets. */
    private Entry latest = new Entry(null, null);

    private record Entry(Signature call, GuestFunction function) {}

    /** The adapter gives the code for a kind of call, or throws a {@link GuestError}. */
    public Routine(String name, Function<Signature, GuestFunction> adapter) {
        this.name = name;
        this.adapter = adapter;
    }

    /** A function of one signature. */
    public static Routine of(PralineLanguage<?> language, GuestFunction function, Signature own) {
        return new Routine(function.name(), call -> {
            List<Passed> given = call.parameters();
            boolean matches = (call.result() == Signature.None.ANYTHING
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
                                            .mapToObj(i -> given.get(i) instanceof Signature.Untyped
                                                    ? Operators.convert(
                                                            ((Signature.Scalar) own.parameters()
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
                || (given instanceof Signature.Untyped literal
                        && wanted instanceof Signature.Scalar scalar
                        && (scalar.type().isFloat() || !literal.type().isFloat()));
    }

    /** A function of a linked file in another language, which takes whatever scalars a call passes. */
    public static Routine linked(PralineLanguage<?> language, String name) {
        return new Routine(name, call -> {
            if (call.result() instanceof Signature.Bytes) {
                throw GuestError.at(null, "'" + name + "' is in another language, and cannot return " + call.result());
            }
            return hidden(language, name, () -> {
                ExpressionNode result = new ExternalCallNode(
                        name,
                        IntStream.range(0, call.parameters().size())
                                .mapToObj(ArgumentNode::new)
                                .toArray(ExpressionNode[]::new));
                return call.result() instanceof Signature.Scalar scalar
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

    GuestFunction entryFor(Signature call) {
        Entry entry = latest;
        return entry.call == call ? entry.function : lookUp(call);
    }

    @TruffleBoundary
    private GuestFunction lookUp(Signature call) {
        GuestFunction function = entries.computeIfAbsent(call, adapter);
        latest = new Entry(call, function);
        return function;
    }
}
