package dev.praline.il.language.lower;

import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Variable;
import dev.praline.il.language.lower.ForallParameters.Use;
import dev.praline.il.offload.LoopKernel;
import dev.praline.il.offload.Refusal;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Translates one assignment of a forall to a kernel. What is the same at every index is left to the host. */
final class ForallTranslation {
    private static final String OBSCURE_ADDRESS = "it computes addresses in a way that a kernel cannot follow";

    private record Element(ArrayVar array, Expr index) {}

    private final KernelBuilder builder = new KernelBuilder();
    private final ForallParameters parameters = new ForallParameters(builder);
    private final Map<Variable, Expr> indices = new HashMap<>();
    private final Map<Variable, PureExpression> steps = new HashMap<>();
    private final Kernel kernel;

    /** Throws a {@link Refusal} if no kernel can be made. */
    ForallTranslation(Action.Sweep sweep) {
        translate(sweep);
        kernel = builder.finish();
    }

    /** What a launch needs the values of. */
    List<PureExpression> operands() {
        return parameters.operands();
    }

    LoopKernel kernel() {
        return new LoopKernel(
                kernel, new LoopKernel.Deferred(), List.of(), values -> new ForallBinding(parameters, values));
    }

    private void translate(Action.Sweep sweep) {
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
        Element target = element(sweep.store().position(), value.type(), Use.STORE);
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

    private Expr scalar(PureExpression written) {
        PureExpression formula = expanded(written);
        if (!(formula instanceof PureExpression.Const) && !varies(formula)) {
            return parameters.scalar(formula);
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
                Element source = element(load.position(), load.type(), Use.LOAD);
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

    private Element element(PureExpression written, ScalarType type, Use use) {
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
        ForallParameters.Array array = parameters.array(base, type, use);
        index = builder.add(array.start(), index);
        builder.check(builder.within(index, Const.of(0), array.length()), 0, List.of());
        return new Element(array.elements(), index);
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
}
