package dev.praline.il.language.lower;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Variable;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Reference;
import dev.praline.il.memory.Transfers;
import dev.praline.il.offload.Explanations;
import dev.praline.il.offload.Refusal;
import dev.praline.il.runtime.KernelTier;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * The kernel of one assignment in a forall. It works on typed copies of the arrays, so all reads see the old values,
 * and a failed check changes nothing: the Truffle tier then runs the assignment, and reports the error.
 */
final class ForallKernel {
    private static final int FEWEST_INDICES = 4096;
    private static final int MOST_BYTES_PER_INDEX = 512;

    /** The elements of a type from a position, which is an input, to the end of its region. */
    private record Window(int input, ScalarType type, boolean written) {}

    private record Array(ArrayVar elements, Expr length) {}

    private record Element(ArrayVar array, Expr index) {}

    private static final String OBSCURE_ADDRESS = "it computes addresses in a way that a kernel cannot follow";

    private final Action.Forall forall;
    private final KernelBuilder builder = new KernelBuilder();
    private final List<PureExpression> inputs = new ArrayList<>();
    private final Map<PureExpression, Expr> parameters = new HashMap<>();
    private final Map<Window, Array> windows = new LinkedHashMap<>();
    private final List<ToLongFunction<Object[]>> scalars = new ArrayList<>();
    private final Map<Variable, Expr> indices = new HashMap<>();
    private final Map<Variable, PureExpression> steps = new HashMap<>();
    private int axes;
    private String obstacle;
    private Kernel kernel;
    private final PerContext<PreparedKernel> prepared =
            PerContext.lazy(() -> RunContext.current().kernels().scheduler().prepare(kernel()));

    ForallKernel(Action.Forall forall) {
        this.forall = forall;
        try {
            switch (forall.candidate()) {
                case Action.Unsuitable unsuitable -> obstacle = unsuitable.reason();
                case Action.Sweep sweep -> translate(sweep);
            }
        } catch (Refusal refusal) {
            obstacle = refusal.reason();
            inputs.clear();
        }
    }

    /** What a launch needs the values of. The counts of the axes come first. */
    List<PureExpression> inputs() {
        return inputs;
    }

    private synchronized Kernel kernel() {
        if (kernel == null) {
            kernel = builder.finish();
        }
        return kernel;
    }

    private void translate(Action.Sweep sweep) {
        sweep.axes().forEach(axis -> inputs.add(axis.count()));
        axes = inputs.size();
        sweep.steps().forEach(step -> steps.put(step.variable(), step.value()));
        for (Action.Axis axis : sweep.axes()) {
            Expr number = builder.axis(Const.of(0), narrow(axis.count(), 1));
            indices.put(
                    axis.index(),
                    builder.add(narrow(axis.first(), 1), builder.multiply(number, narrow(axis.step(), 1))));
        }
        Expr active = scalar(sweep.mask());
        Scope arm = builder.arm(active, true);
        Scope outer = builder.enter(arm);
        Expr value = scalar(sweep.store().value());
        Element target = element(sweep.store().position(), value.type(), true);
        builder.store(target.array, target.index, value);
        builder.enter(outer);
        builder.emitIf(active, arm, builder.arm(active, false));
    }

    private boolean varies(PureExpression formula) {
        return formula instanceof PureExpression.Read read
                ? indices.containsKey(read.variable()) || steps.containsKey(read.variable())
                : formula.parts().stream().anyMatch(this::varies);
    }

    private PureExpression expanded(PureExpression formula) {
        return formula instanceof PureExpression.Read read && steps.containsKey(read.variable())
                ? expanded(steps.get(read.variable()))
                : formula;
    }

    private int input(PureExpression formula) {
        if (!inputs.contains(formula)) {
            inputs.add(formula);
        }
        return inputs.indexOf(formula);
    }

    private Expr scalar(PureExpression written) {
        PureExpression formula = expanded(written);
        if (!(formula instanceof PureExpression.Const) && !varies(formula)) {
            return parameters.computeIfAbsent(formula, key -> {
                int input = input(formula);
                scalars.add(values -> Scalars.toBits(values[input]));
                return builder.scalar(formula.type());
            });
        }
        return switch (formula) {
            case PureExpression.Const constant -> new Const(constant.type(), constant.bits());
            case PureExpression.Read read -> indices.get(read.variable());
            case PureExpression.Unary unary -> builder.unary(unary.op(), scalar(unary.operand()));
            case PureExpression.Binary binary -> {
                Expr right = scalar(binary.right());
                if (Operations.divides(binary.op(), right.type())) {
                    builder.check(builder.compare(Comparison.NE, right, new Const(right.type(), 0)), 0, List.of());
                }
                yield builder.binary(binary.op(), scalar(binary.left()), right);
            }
            case PureExpression.Compare compare ->
                builder.compare(compare.op(), scalar(compare.left()), scalar(compare.right()));
            case PureExpression.Convert convert ->
                builder.convert(convert.type(), scalar(convert.operand()), convert.unsigned());
            case PureExpression.Choice choice -> {
                Expr condition = scalar(choice.condition());
                Expr.Var result = builder.declare(new Const(choice.type(), 0));
                builder.emitIf(
                        condition,
                        arm(condition, true, result, choice.then()),
                        arm(condition, false, result, choice.otherwise()));
                yield builder.read(result);
            }
            case PureExpression.Load load -> {
                Element source = element(load.position(), load.type(), false);
                yield builder.load(source.array, source.index);
            }
            default -> throw new Refusal(OBSCURE_ADDRESS);
        };
    }

    private Scope arm(Expr condition, boolean holds, Expr.Var result, PureExpression value) {
        Scope arm = builder.arm(condition, holds);
        Scope outer = builder.enter(arm);
        builder.assign(result, scalar(value));
        builder.enter(outer);
        return arm;
    }

    private Element element(PureExpression written, ScalarType type, boolean stores) {
        PureExpression position = expanded(written);
        PureExpression base = position instanceof PureExpression.Offset offset ? offset.position() : position;
        Expr index = position instanceof PureExpression.Offset offset
                ? narrow(offset.distance(), type.bytes())
                : Const.of(0);
        if (base instanceof PureExpression.Resolve pointer
                && pointer.address() instanceof PureExpression.Binary sum
                && sum.op() == BinaryOp.ADD
                && varies(sum)) {
            base = new PureExpression.Resolve(sum.left(), 0, pointer.place());
            index = builder.add(index, narrow(sum.right(), type.bytes()));
        }
        if (varies(base)) {
            throw new Refusal(OBSCURE_ADDRESS);
        }
        Array array = windows.computeIfAbsent(new Window(input(base), type, stores), window -> {
            scalars.add(values -> length(window, values));
            return new Array(stores ? builder.output(type) : builder.input(type), builder.extent());
        });
        builder.check(builder.within(index, Const.of(0), array.length), 0, List.of());
        return new Element(array.elements, index);
    }

    /** An offset or an index divided by a size, as an {@code I32}, in which devices can follow it. */
    private Expr narrow(PureExpression written, long size) {
        PureExpression formula = expanded(written);
        return switch (formula) {
            case PureExpression.Const constant
            when constant.bits() % size == 0 -> Const.of((int) (constant.bits() / size));
            case PureExpression.Binary sum
            when sum.op() == BinaryOp.ADD || sum.op() == BinaryOp.SUB ->
                builder.binary(sum.op(), narrow(sum.left(), size), narrow(sum.right(), size));
            case PureExpression.Binary product
            when product.op() == BinaryOp.MUL ->
                isMultiple(product.right(), size)
                        ? builder.multiply(narrow(product.left(), 1), narrow(product.right(), size))
                        : builder.multiply(narrow(product.left(), size), narrow(product.right(), 1));
            case PureExpression.Index index
            when size == 1 -> {
                Expr fromZero = narrow(index.fromZero(), 1);
                builder.check(builder.within(fromZero, Const.of(0), narrow(index.extent(), 1)), 0, List.of());
                yield fromZero;
            }
            case PureExpression.Convert convert
            when size == 1 && convert.operand().type() == ScalarType.I32 && !convert.unsigned() ->
                scalar(convert.operand());
            case PureExpression _
            when size == 1 && !varies(formula) -> scalar(PureExpressions.convert(ScalarType.I32, formula));
            default -> throw new Refusal(OBSCURE_ADDRESS);
        };
    }

    private static boolean isMultiple(PureExpression formula, long size) {
        return formula instanceof PureExpression.Const constant
                ? constant.bits() % size == 0
                : formula instanceof PureExpression.Binary product
                        && product.op() == BinaryOp.MUL
                        && (isMultiple(product.left(), size) || isMultiple(product.right(), size));
    }

    private static int length(Window window, Object[] values) {
        return Math.clamp(((Reference) values[window.input]).room() / window.type.bytes(), 0, ByteRegion.LARGEST);
    }

    /** Tells whether the assignment was carried out. The values are null if they could not be had. */
    @TruffleBoundary
    boolean run(KernelTier tier, Object[] values) {
        String reason = !tier.isEnabled()
                ? "the device is truffle"
                : obstacle != null
                        ? obstacle
                        : values == null
                                ? "one of its operands is in error"
                                : tier.isForced() || pays(values) ? null : "it has too little work for a kernel to pay";
        if (reason == null) {
            List<Window> order = List.copyOf(windows.keySet());
            Buffer[] buffers = order.stream()
                    .map(window ->
                            Transfers.read((Reference) values[window.input], window.type, length(window, values)))
                    .toArray(Buffer[]::new);

            Outcome outcome = prepared.get(null)
                    .launch(
                            scalars.stream()
                                    .mapToLong(scalar -> scalar.applyAsLong(values))
                                    .toArray(),
                            buffers);
            if (outcome instanceof Outcome.Completed completed) {
                IntStream.range(0, buffers.length)
                        .filter(i -> order.get(i).written)
                        .forEach(i -> Transfers.write(buffers[i], (Reference) values[order.get(i).input]));
                Explanations.current().ranAsKernel(forall.place(), "forall", completed.device(), List.of());
                return true;
            }
            reason = outcome instanceof Outcome.Declined declined ? declined.reason() : "a check of its kernel failed";
        }
        Explanations.current().ranInTruffle(forall.place(), "forall", reason);
        return false;
    }

    private boolean pays(Object[] values) {
        double count = Arrays.stream(values, 0, axes)
                .mapToDouble(value -> ((Long) value).doubleValue())
                .reduce(1, (a, b) -> a * b);
        return count >= FEWEST_INDICES
                && windows.keySet().stream()
                                .mapToLong(window -> (long) length(window, values) * window.type.bytes())
                                .sum()
                        <= (long) (count * MOST_BYTES_PER_INDEX);
    }
}
