package dev.praline.kernels.array;

import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Folding;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;

/** Runs an array program as plainly as possible: every array is new, and nothing is shared. It judges the passes. */
public final class ArrayInterpreter {
    private static final class Stop extends RuntimeException {
        final transient Ending ending;

        Stop(Ending ending) {
            super(null, null, false, false);
            this.ending = ending;
        }
    }

    /** The elements of an array, or the one of a scalar. */
    private record Datum(long[] elements) {
        static Datum of(long scalar) {
            return new Datum(new long[] {scalar});
        }
    }

    private final ArrayProgram program;
    private final List<Origin> callers;
    private final Map<Operand, Datum> values = new HashMap<>();

    private ArrayInterpreter(ArrayProgram program, List<Origin> callers) {
        this.program = program;
        this.callers = callers;
    }

    /** The arguments are those for the scalar parameters and for the array parameters, each in order. */
    public static Ending run(ArrayProgram program, long[] scalars, Buffer[] arrays) {
        List<Datum> arguments = new ArrayList<>();
        int scalar = 0;
        int array = 0;
        for (Operand parameter : program.entry().parameters()) {
            arguments.add(parameter instanceof Array ? elementsOf(arrays[array++]) : Datum.of(scalars[scalar++]));
        }
        try {
            List<Datum> results = new ArrayInterpreter(program, List.of()).call(program.entry(), arguments);
            return flatten(program.entry().body().results(), results, 0);
        } catch (Stop stop) {
            return stop.ending;
        }
    }

    private static Datum elementsOf(Buffer buffer) {
        long[] elements = new long[buffer.length()];
        Arrays.setAll(elements, buffer::bitsAt);
        return new Datum(elements);
    }

    private static Ending.Done flatten(List<Operand> operands, List<Datum> data, int leastScalars) {
        long[] scalars = new long[Math.max(leastScalars, operands.size())];
        List<Buffer> buffers = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            long[] elements = data.get(i).elements;
            if (operands.get(i) instanceof Array array) {
                buffers.add(Buffer.allocate(array.element(), elements.length));
                for (int at = 0; at < elements.length; at++) {
                    buffers.getLast().setBits(at, elements[at]);
                }
            } else {
                scalars[i - buffers.size()] = elements[0];
            }
        }
        return new Ending.Done(scalars, buffers.toArray(new Buffer[0]));
    }

    private List<Datum> call(ArrayFunction function, List<Datum> arguments) {
        bind(function.parameters(), arguments);
        return run(function.body());
    }

    private List<Datum> run(Block block) {
        for (Op op : block.ops()) {
            bind(Parts.of(op).results(), run(op));
        }
        return get(block.results());
    }

    private List<Datum> run(Op op) {
        return switch (op) {
            case Op.Let let ->
                one(Folding.of(let.value(), atom -> OptionalLong.of(get(atom))).orElseThrow());
            case Op.Read read -> one(elements(read.array())[offset(read.array(), each(read.index()))]);
            case Op.Check check -> {
                List<Long> details = check.details().stream().map(this::get).toList();
                yield require(check.condition(), new Ending.Failed(check.fault(), details, callers));
            }
            case Op.Require require -> require(require.condition(), new Ending.Unmet());
            case Op.Literal literal -> List.of(new Datum(each(literal.elements())));
            case Op.Table table -> List.of(elementsOf(table.elements()));
            case Op.Combine combine ->
                one(Arrays.stream(each(combine.terms()))
                        .reduce((x, y) -> Operations.binary(
                                combine.combiner(), combine.result().type(), x, y))
                        .orElseThrow());
            case Op.Generate generate -> generate(generate);
            case Op.Reduce reduce -> reduce(reduce);
            case Op.Update update -> update(update);
            case Op.Put put -> {
                long[] elements = elements(put.source()).clone();
                elements[offset(put.source(), each(put.index()))] = get(put.value());
                yield List.of(new Datum(elements));
            }
            case Op.Reshape reshape -> List.of(values.get(reshape.source()));
            case Op.View view -> view(view);
            case Op.Grow grow -> List.of(new Datum(Arrays.copyOf(elements(grow.source()), size(grow.result()))));
            case Op.If branch -> run(get(branch.condition()) != 0 ? branch.then() : branch.otherwise());
            case Op.For loop -> {
                bind(loop.carried(), get(loop.initial()));
                forEach(loop.axes(), () -> bind(loop.carried(), run(loop.body())));
                yield get(loop.carried());
            }
            case Op.While loop -> {
                bind(loop.carried(), get(loop.initial()));
                while (run(loop.header()).getFirst().elements[0] != 0) {
                    bind(loop.carried(), run(loop.body()));
                }
                yield get(loop.carried());
            }
            case Op.Call call -> {
                List<Origin> open = new ArrayList<>(callers);
                open.addFirst(call.origin());
                yield new ArrayInterpreter(program, open)
                        .call(program.functions().get(call.function()), get(call.arguments()));
            }
            case Op.Effect effect -> {
                int count = effect.results().size();
                Ending.Done flat = flatten(effect.arguments(), get(effect.arguments()), count);
                effect.callee().call(flat.scalars(), flat.arrays());
                yield Arrays.stream(flat.scalars(), 0, count)
                        .mapToObj(Datum::of)
                        .toList();
            }
        };
    }

    private List<Datum> require(Expr condition, Ending otherwise) {
        if (get(condition) == 0) {
            throw new Stop(otherwise);
        }
        return List.of();
    }

    private List<Datum> generate(Op.Generate generate) {
        List<Datum> results = generate.results().stream()
                .map(result -> new Datum(new long[size(result)]))
                .toList();
        int[] cell = {0};
        forEach(generate.axes(), () -> {
            List<Datum> parts = run(generate.body());
            for (int i = 0; i < parts.size(); i++) {
                long[] part = parts.get(i).elements;
                System.arraycopy(part, 0, results.get(i).elements, cell[0] * part.length, part.length);
            }
            cell[0]++;
        });
        return results;
    }

    private List<Datum> reduce(Op.Reduce reduce) {
        long[] totals = each(reduce.initial());
        forEach(reduce.axes(), () -> {
            List<Datum> terms = run(reduce.body());
            for (int i = 0; i < totals.length; i++) {
                ScalarType type = reduce.results().get(i).type();
                totals[i] = Operations.binary(reduce.combiners().get(i), type, totals[i], terms.get(i).elements[0]);
            }
        });
        return Arrays.stream(totals).mapToObj(Datum::of).toList();
    }

    private List<Datum> update(Op.Update update) {
        long[] elements = elements(update.source()).clone();
        forEach(update.axes(), () -> {
            long[] cell = run(update.body()).stream()
                    .mapToLong(scalar -> scalar.elements[0])
                    .toArray();
            elements[offset(update.source(), cell)] = cell[cell.length - 1];
        });
        return List.of(new Datum(elements));
    }

    private List<Datum> view(Op.View view) {
        long[] elements = new long[size(view.result())];
        int fixedAxes = view.source().rank() - view.result().rank();
        for (int at = 0; at < elements.length; at++) {
            long[] index = each(view.corner());
            long rest = at;
            for (int axis = view.result().rank() - 1; axis >= 0; axis--) {
                long extent = get(view.result().shape().get(axis));
                index[fixedAxes + axis] += rest % extent * view.steps().get(axis);
                rest /= extent;
            }
            elements[at] = elements(view.source())[offset(view.source(), index)];
        }
        return List.of(new Datum(elements));
    }

    private void forEach(List<Axis> axes, Runnable body) {
        if (axes.isEmpty()) {
            body.run();
            return;
        }
        Axis axis = axes.getFirst();
        for (long index = get(axis.lower()); index < get(axis.upper()); index++) {
            values.put(new Scalar(axis.index()), Datum.of(index));
            forEach(axes.subList(1, axes.size()), body);
        }
    }

    private int offset(Array array, long[] index) {
        long offset = 0;
        for (int axis = 0; axis < array.rank(); axis++) {
            long extent = get(array.shape().get(axis));
            offset = offset * extent + Objects.checkIndex(index[axis], extent);
        }
        return (int) offset;
    }

    private int size(Array array) {
        return Math.toIntExact(Arrays.stream(each(array.shape())).reduce(1, (x, y) -> x * y));
    }

    private void bind(List<? extends Operand> names, List<Datum> data) {
        for (int i = 0; i < names.size(); i++) {
            values.put(names.get(i), data.get(i));
        }
    }

    private static List<Datum> one(long scalar) {
        return List.of(Datum.of(scalar));
    }

    private long[] elements(Array array) {
        return values.get(array).elements;
    }

    private long get(Expr atom) {
        return atom instanceof Const constant ? constant.bits() : values.get(new Scalar(atom)).elements[0];
    }

    private long[] each(List<Expr> atoms) {
        return atoms.stream().mapToLong(this::get).toArray();
    }

    private List<Datum> get(List<Operand> operands) {
        return operands.stream()
                .map(operand -> operand instanceof Scalar scalar ? Datum.of(get(scalar.atom())) : values.get(operand))
                .toList();
    }
}
