package dev.praline.lepix.kernel;

import dev.praline.il.offload.Binding;
import dev.praline.il.offload.Refusal;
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
    /** The scalars that the host reads from a struct, which may be an element of an array. */
    private final List<Origin.Inside> fields = new ArrayList<>();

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
            if (origin instanceof Origin.Inside field) {
                fields.add(field);
            }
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

    /** The arguments, given the boxed values of the variables. */
    Binding bind(Function<Variable, Object> variables) {
        return new Arguments(variables);
    }

    /** An array's columns are buffers already, so nothing is copied or written back. */
    private final class Arguments implements Binding {
        private final Function<Variable, Object> variables;

        Arguments(Function<Variable, Object> variables) {
            this.variables = variables;
        }

        @Override
        public long[] scalars() {
            long[] values = new long[scalars.size()];
            Arrays.setAll(values, i -> scalars.get(i).applyAsLong(variables));
            return values;
        }

        @Override
        public Buffer[] buffers() {
            List<Origin.Column> order = List.copyOf(columns.keySet());
            Buffer[] buffers = new Buffer[order.size()];
            for (int i = 0; i < buffers.length; i++) {
                buffers[i] = order.get(i)
                        .array()
                        .aggregate(variables)
                        .numbers(order.get(i).leaf());
                for (int j = 0; j < i; j++) {
                    if (buffers[i] == buffers[j]
                            && (written.contains(order.get(i)) || written.contains(order.get(j)))) {
                        throw new Refusal("it reaches an array that it writes under two names");
                    }
                }
            }
            return buffers;
        }

        @Override
        public boolean isSpoiledBy(Buffer stored) {
            return fields.stream()
                    .anyMatch(field -> field.struct().aggregate(variables).numbers(field.leaf()) == stored);
        }
    }
}
