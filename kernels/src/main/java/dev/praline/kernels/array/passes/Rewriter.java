package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Builds a function anew, so that the builder simplifies it. Passes override the parts that they change. */
class Rewriter {
    /** What the old names stand for. Code that is built more than once gets an inner one each time. */
    static final class Renaming {
        private final Renaming outer;
        private final Map<Operand, Operand> names = new HashMap<>();

        Renaming(Renaming outer) {
            this.outer = outer;
        }

        Renaming outer() {
            return outer;
        }

        Operand get(Operand old) {
            Operand renamed = names.get(old);
            return renamed != null ? renamed : outer.get(old);
        }
    }

    final ArrayBuilder builder = new ArrayBuilder();
    Renaming renaming = new Renaming(null);

    final ArrayFunction rewrite(ArrayFunction function) {
        List<Operand> parameters = declare(function.parameters());
        Map<Var, Long> typical = new HashMap<>();
        for (Map.Entry<Var, Long> entry : function.typical().entrySet()) {
            typical.put((Var) atom(entry.getKey()), entry.getValue());
        }
        Block body = builder.finish(block(function.body()));
        return DeadOps.remove(new ArrayFunction(function.name(), parameters, body, typical));
    }

    /** Builds a block in the current scope, and gives its values. */
    final List<Operand> block(Block block) {
        ops(block.ops());
        return operands(block.results());
    }

    final void ops(List<Op> ops) {
        for (Op op : ops) {
            op(op);
        }
    }

    void op(Op op) {
        switch (op) {
            case Op.Let let -> bind(let.result(), builder.like(let.value(), this::atom));
            case Op.Read read -> bind(read.result(), read(read.array(), atoms(read.index())));
            case Op.Check check -> builder.check(atom(check.condition()), check.fault(), atoms(check.details()));
            case Op.Require require -> builder.require(atom(require.condition()));
            case Op.Literal(Array result, List<Expr> elements) ->
                bind(result, builder.literal(result.element(), result.shape(), atoms(elements)));
            case Op.Table(Array result, Buffer elements) -> bind(result, builder.table(result.shape(), elements));
            case Op.Combine combine ->
                bind(combine.result(), builder.combine(combine.combiner(), atoms(combine.terms())));
            case Op.Generate generate -> bind(generate.results(), generate(generate));
            case Op.Reduce reduce -> {
                OpenLoop loop = open(reduce);
                List<Expr> terms = Operand.atoms(block(reduce.body()));
                bind(
                        Operand.scalars(reduce.results()),
                        Operand.scalars(builder.reduce(loop, reduce.combiners(), atoms(reduce.initial()), terms)));
            }
            case Op.Update update -> bind(update.result(), update(update));
            case Op.Put put ->
                bind(put.result(), builder.put(array(put.source()), atoms(put.index()), atom(put.value())));
            case Op.Reshape(Array result, Array source) ->
                bind(result, builder.reshape(array(source), atoms(result.shape())));
            case Op.View view ->
                builder.emit(new Op.View(
                        declare(view.result()),
                        array(view.source()),
                        atoms(view.corner()),
                        view.steps(),
                        view.layout()));
            case Op.Grow grow -> builder.emit(new Op.Grow(declare(grow.result()), array(grow.source())));
            case Op.If branch ->
                bind(
                        branch.results(),
                        builder.branch(
                                atom(branch.condition()), () -> block(branch.then()), () -> block(branch.otherwise())));
            case Op.For counted -> {
                List<Operand> initial = operands(counted.initial());
                OpenLoop loop = open(counted);
                List<Operand> carried = declare(counted.carried());
                bind(counted.results(), builder.count(loop, carried, initial, block(counted.body())));
            }
            case Op.While repeated -> {
                List<Operand> initial = operands(repeated.initial());
                OpenLoop loop = open(repeated);
                List<Operand> carried = declare(repeated.carried());
                Expr condition = Operand.atoms(block(repeated.header())).getFirst();
                ArrayBuilder.Arm body = builder.arm(condition, true, () -> block(repeated.body()));
                bind(repeated.results(), builder.repeat(loop, carried, initial, condition, body));
            }
            case Op.Call call ->
                builder.emit(new Op.Call(
                        declare(call.results()), call.function(), operands(call.arguments()), call.origin()));
            case Op.Effect effect -> {
                List<Var> results = new ArrayList<>();
                for (Var result : effect.results()) {
                    results.add(builder.name(result.type()));
                    bind(result, results.getLast());
                }
                builder.emit(new Op.Effect(results, effect.callee(), operands(effect.arguments())));
            }
        }
    }

    /** The element of an old array at a new index. */
    Expr read(Array old, List<Expr> index) {
        return builder.read(array(old), index);
    }

    List<Array> generate(Op.Generate generate) {
        List<List<Expr>> cellShapes = new ArrayList<>();
        for (Array result : generate.results()) {
            cellShapes.add(atoms(Extents.drop(result.shape(), generate.axes().size())));
        }
        OpenLoop loop = open(generate);
        return builder.generate(loop, block(generate.body()), cellShapes);
    }

    Array update(Op.Update update) {
        OpenLoop loop = open(update);
        List<Expr> cell = Operand.atoms(block(update.body()));
        return builder.update(loop, array(update.source()), cell.subList(0, cell.size() - 1), cell.getLast());
    }

    /** Opens a loop like an old one, and binds its indices. */
    final OpenLoop open(Op.Loop old) {
        if (old instanceof Op.Parallel) {
            return openCells(old.axes(), old.origins());
        }
        OpenLoop loop = builder.openTurns(lowers(old.axes()), uppers(old.axes()), old.origins());
        bindIndex(old.axes(), loop.index());
        return loop;
    }

    final OpenLoop openCells(List<Axis> old, List<Origin> origins) {
        OpenLoop loop = builder.openCells(lowers(old), uppers(old), origins);
        bindIndex(old, loop.index());
        return loop;
    }

    /** Opens a loop from zero over as many indices as some old axes have, and binds those. */
    final OpenLoop openFromZero(List<Axis> old, List<Origin> origins) {
        List<Expr> counts = new ArrayList<>();
        for (Axis axis : old) {
            counts.add(builder.count(atom(axis.lower()), atom(axis.upper())));
        }
        OpenLoop loop = builder.openCells(counts, origins);
        List<Expr> index = new ArrayList<>();
        for (Axis axis : old) {
            index.add(builder.add(atom(axis.lower()), loop.index().get(index.size())));
        }
        bindWithin(old, index);
        return loop;
    }

    /** Where the present index of some old axes lies in an array that {@link #openFromZero} has made. */
    final List<Expr> fromZero(List<Axis> old) {
        List<Expr> index = new ArrayList<>();
        for (Axis axis : old) {
            index.add(builder.subtract(atom(axis.index()), atom(axis.lower())));
        }
        return index;
    }

    /** Binds an index that is known to lie within its old axes. */
    final void bindWithin(List<Axis> old, List<Expr> index) {
        for (int i = 0; i < old.size(); i++) {
            builder.assume(builder.within(
                    index.get(i), atom(old.get(i).lower()), atom(old.get(i).upper())));
        }
        bindIndex(old, index);
    }

    final void bindIndex(List<Axis> old, List<Expr> index) {
        for (int i = 0; i < old.size(); i++) {
            bind(old.get(i).index(), index.get(i));
        }
    }

    final List<Expr> lowers(List<Axis> old) {
        List<Expr> bounds = new ArrayList<>();
        for (Axis axis : old) {
            bounds.add(atom(axis.lower()));
        }
        return bounds;
    }

    final List<Expr> uppers(List<Axis> old) {
        List<Expr> bounds = new ArrayList<>();
        for (Axis axis : old) {
            bounds.add(atom(axis.upper()));
        }
        return bounds;
    }

    /** Whether some old axes have an index at all. */
    final Expr hasIndices(List<Axis> old) {
        Expr all = Const.of(true);
        for (Axis axis : old) {
            all = builder.and(all, builder.compare(Comparison.LT, atom(axis.lower()), atom(axis.upper())));
        }
        return all;
    }

    /** Builds code whose bindings do not outlive it. */
    final <T> T apart(Supplier<T> code) {
        renaming = new Renaming(renaming);
        T result = code.get();
        renaming = renaming.outer;
        return result;
    }

    private List<Operand> declare(List<Operand> old) {
        List<Operand> names = builder.namesLike(old, this::atom);
        bind(old, names);
        return names;
    }

    private Array declare(Array old) {
        return (Array) declare(List.of(old)).getFirst();
    }

    final void bind(Var old, Expr atom) {
        bind(new Scalar(old), new Scalar(atom));
    }

    final void bind(Operand old, Operand renamed) {
        renaming.names.put(old, renamed);
    }

    final void bind(List<? extends Operand> old, List<? extends Operand> renamed) {
        for (int i = 0; i < old.size(); i++) {
            bind(old.get(i), renamed.get(i));
        }
    }

    final Expr atom(Expr old) {
        return old instanceof Const ? old : ((Scalar) renaming.get(new Scalar(old))).atom();
    }

    final List<Expr> atoms(List<Expr> old) {
        List<Expr> atoms = new ArrayList<>(old.size());
        for (Expr atom : old) {
            atoms.add(atom(atom));
        }
        return atoms;
    }

    final Array array(Array old) {
        return (Array) renaming.get(old);
    }

    final List<Operand> operands(List<? extends Operand> old) {
        List<Operand> operands = new ArrayList<>(old.size());
        for (Operand operand : old) {
            operands.add(operand instanceof Scalar scalar ? new Scalar(atom(scalar.atom())) : array((Array) operand));
        }
        return operands;
    }
}
