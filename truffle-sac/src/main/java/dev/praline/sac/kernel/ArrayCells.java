package dev.praline.sac.kernel;

import dev.praline.kernels.ir.Expr;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** The cells of a genarray or a modarray: those of the first generator that has the index, or else the default. */
final class ArrayCells implements Producer.Cells {
    private final Emitter out;
    private final List<Expr> frame;
    private final List<Range> ranges;
    private final List<Value> models;
    private final BiFunction<Range, List<Expr>, List<Value>> body;
    private final Function<List<Expr>, List<Value>> rest;

    ArrayCells(
            Emitter out,
            List<Expr> frame,
            List<Range> ranges,
            List<Value> models,
            BiFunction<Range, List<Expr>, List<Value>> body,
            Function<List<Expr>, List<Value>> rest) {
        this.out = out;
        this.frame = frame;
        this.ranges = ranges;
        this.models = models;
        this.body = body;
        this.rest = rest;
    }

    boolean areSmall() {
        return models.stream().allMatch(Value::isSmall);
    }

    /** Whether each whole array is small. */
    boolean fitScalars() {
        return Value.leaves(models).stream().allMatch(model -> Value.isSmall(Value.concat(frame, model.shape())));
    }

    @Override
    public List<Leaf> at(List<Expr> index) {
        List<Value> values = from(0, index);
        values.forEach(Evaluator::present);
        return Value.leaves(values);
    }

    private List<Value> from(int generator, List<Expr> index) {
        if (generator == ranges.size()) {
            return rest.apply(index);
        }
        Range range = ranges.get(generator);
        return Choices.choose(
                out,
                range.contains(out, index, frame),
                () -> conformed(range, index),
                () -> from(generator + 1, index));
    }

    private List<Value> conformed(Range range, List<Expr> index) {
        List<Leaf> wanted = Value.leaves(models);
        List<Leaf> found = Value.leaves(body.apply(range, index));
        ArrayStager.requireAlike(out, wanted, found);
        for (int i = 0; i < found.size(); i++) {
            Leaf leaf = found.get(i);
            if (!leaf.shape().equals(wanted.get(i).shape())) {
                found.set(i, View.of(out, leaf.type(), wanted.get(i).shape(), leaf::at));
            }
        }
        return Value.rebuild(models, List.of(), found);
    }

    @Override
    public void visit(List<Expr> index, Consumer<List<Leaf>> receiver) {
        if (areSmall()) {
            receiver.accept(at(index));
        } else {
            visit(0, index, receiver);
        }
    }

    private void visit(int generator, List<Expr> index, Consumer<List<Leaf>> receiver) {
        if (generator == ranges.size()) {
            receiver.accept(Value.leaves(rest.apply(index)));
            return;
        }
        Range range = ranges.get(generator);
        out.branch(
                range.contains(out, index, frame),
                () -> receiver.accept(Value.leaves(conformed(range, index))),
                () -> visit(generator + 1, index, receiver));
    }
}
