package dev.praline.kernels.array;

import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.List;

/**
 * The parts of an operation, for code that treats most kinds alike.
 *
 * @param operands what it reads, outside its blocks; the extents of its results are not listed
 * @param results what it defines
 * @param blocks in the order in which they run
 */
public record Parts(List<? extends Operand> operands, List<? extends Operand> results, List<Block> blocks) {
    public static Parts of(Op op) {
        return switch (op) {
            case Op.Let let -> plain(Operand.scalars(operandsOf(let.value())), new Scalar(let.result()));
            case Op.Read read -> plain(join(read.array(), read.index()), new Scalar(read.result()));
            case Op.Check check ->
                new Parts(join(new Scalar(check.condition()), check.details()), List.of(), List.of());
            case Op.Require require -> new Parts(List.of(new Scalar(require.condition())), List.of(), List.of());
            case Op.Literal literal -> plain(Operand.scalars(literal.elements()), literal.result());
            case Op.Table table -> plain(List.of(), table.result());
            case Op.Combine combine -> plain(Operand.scalars(combine.terms()), new Scalar(combine.result()));
            case Op.Generate generate -> loop(generate, List.of(), generate.results());
            case Op.Reduce reduce -> loop(reduce, Operand.scalars(reduce.initial()), Operand.scalars(reduce.results()));
            case Op.Update update -> loop(update, List.of(update.source()), List.of(update.result()));
            case Op.Put put -> {
                List<Operand> operands = join(put.source(), put.index());
                operands.add(new Scalar(put.value()));
                yield plain(operands, put.result());
            }
            case Op.Reshape reshape -> plain(List.of(reshape.source()), reshape.result());
            case Op.View view -> plain(join(view.source(), view.corner()), view.result());
            case Op.Grow grow -> plain(List.of(grow.source()), grow.result());
            case Op.If branch ->
                new Parts(
                        List.of(new Scalar(branch.condition())),
                        branch.results(),
                        List.of(branch.then(), branch.otherwise()));
            case Op.For loop -> loop(loop, loop.initial(), loop.results());
            case Op.While loop -> new Parts(loop.initial(), loop.results(), List.of(loop.header(), loop.body()));
            case Op.Call call -> new Parts(call.arguments(), call.results(), List.of());
            case Op.Effect effect -> new Parts(effect.arguments(), Operand.scalars(effect.results()), List.of());
        };
    }

    /** The blocks alone, which is cheaper. */
    public static List<Block> blocksOf(Op op) {
        if (op instanceof Op.If branch) {
            return List.of(branch.then(), branch.otherwise());
        } else if (op instanceof Op.While loop) {
            return List.of(loop.header(), loop.body());
        }
        return op instanceof Op.Loop loop ? List.of(loop.body()) : List.of();
    }

    /** What an operation defines for its blocks: indices, and then carried values. */
    public static List<Operand> boundBy(Op op) {
        List<Operand> bound = new ArrayList<>();
        if (op instanceof Op.Loop loop) {
            for (Axis axis : loop.axes()) {
                bound.add(new Scalar(axis.index()));
            }
        }
        if (op instanceof Op.Sequential loop) {
            bound.addAll(loop.carried());
        }
        return bound;
    }

    /** Every operation at any depth, each before those that it contains. */
    public static List<Op> within(Block block) {
        List<Op> all = new ArrayList<>();
        collect(block, all);
        return all;
    }

    private static void collect(Block block, List<Op> all) {
        for (Op op : block.ops()) {
            all.add(op);
            for (Block inner : blocksOf(op)) {
                collect(inner, all);
            }
        }
    }

    private static List<Expr> operandsOf(Expr value) {
        return value instanceof Var ? List.of(value) : Walk.operands(value);
    }

    private static Parts plain(List<? extends Operand> operands, Operand result) {
        return new Parts(operands, List.of(result), List.of());
    }

    private static Parts loop(Op.Loop loop, List<Operand> others, List<? extends Operand> results) {
        List<Operand> operands = new ArrayList<>(others);
        for (Axis axis : loop.axes()) {
            operands.add(new Scalar(axis.lower()));
            operands.add(new Scalar(axis.upper()));
        }
        return new Parts(operands, results, List.of(loop.body()));
    }

    private static List<Operand> join(Operand first, List<Expr> rest) {
        List<Operand> all = Operand.scalars(rest);
        all.addFirst(first);
        return all;
    }
}
