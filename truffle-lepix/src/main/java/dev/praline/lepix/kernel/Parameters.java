package dev.praline.lepix.kernel;

import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Variable;
import dev.praline.lepix.values.Aggregate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The parameters of a kernel, and how a launch finds their values. */
final class Parameters {
    private final KernelBuilder builder;
    private final Set<Origin.Column> written;
    private final List<ToLongFunction<Function<Variable, Object>>> scalars = new ArrayList<>();
    private final Map<Origin.Column, ArrayVar> columns = new LinkedHashMap<>();
    private final Map<Origin, Symbol> symbols = new HashMap<>();

    /** {@code written} is null while it is not known which columns the kernel stores to. */
    Parameters(KernelBuilder builder, Set<Origin.Column> written) {
        this.builder = builder;
        this.written = written;
    }

    Symbol symbol(Origin origin, Type type) {
        return symbols.computeIfAbsent(origin, key -> create(origin, type));
    }

    private Symbol create(Origin origin, Type type) {
        if (type.scalar() != null) {
            scalars.add(variables -> Scalars.toBits(origin.resolve(variables)));
            return new Symbol.Atom(builder.scalar(type.scalar()));
        }
        if (!type.isAggregate()) {
            return new Symbol.Opaque(type);
        }
        List<Symbol> leaves = new ArrayList<>();
        for (Type leaf : Struct.leavesOf(type)) {
            if (type instanceof Struct) {
                leaves.add(new Symbol.Pending(new Origin.Inside(origin, leaves.size(), leaf), leaf));
            } else {
                leaves.add(
                        leaf.scalar() == null
                                ? new Symbol.Opaque(leaf)
                                : new Symbol.Outer(new Origin.Column(origin, leaves.size()), leaf.scalar()));
            }
        }
        if (!(type instanceof Type.Array array)) {
            return Symbol.View.whole(leaves, List.of());
        }
        if (origin instanceof Origin.Table table) {
            return Symbol.View.whole(
                    leaves,
                    IntStream.range(0, array.rank())
                            .<Expr>mapToObj(axis -> Expr.Const.of(table.array().extent(axis)))
                            .toList());
        }
        List<Expr> extents = IntStream.range(0, array.rank())
                .mapToObj(axis -> extent(origin, whole -> whole.extent(axis)))
                .toList();
        return new Symbol.View(leaves, extent(origin, Aggregate::offset), extents, List.of());
    }

    private Expr extent(Origin origin, ToIntFunction<Aggregate> measure) {
        scalars.add(variables -> measure.applyAsInt(origin.aggregate(variables)));
        return builder.extent();
    }

    ArrayVar array(Symbol.Outer leaf) {
        return columns.computeIfAbsent(
                leaf.column(),
                column -> written == null || written.contains(column)
                        ? builder.output(leaf.type())
                        : builder.input(leaf.type()));
    }

    long[] scalars(Function<Variable, Object> variables) {
        long[] values = new long[scalars.size()];
        Arrays.setAll(values, i -> scalars.get(i).applyAsLong(variables));
        return values;
    }

    /** Null if a buffer that the kernel stores to is also another of its parameters. */
    Buffer[] buffers(Function<Variable, Object> variables) {
        List<Origin.Column> order = List.copyOf(columns.keySet());
        Buffer[] buffers = new Buffer[order.size()];
        for (int i = 0; i < buffers.length; i++) {
            buffers[i] = order.get(i)
                    .array()
                    .aggregate(variables)
                    .numbers(order.get(i).leaf());
            for (int j = 0; j < i; j++) {
                if (buffers[i] == buffers[j] && (written.contains(order.get(i)) || written.contains(order.get(j)))) {
                    return null;
                }
            }
        }
        return buffers;
    }
}
