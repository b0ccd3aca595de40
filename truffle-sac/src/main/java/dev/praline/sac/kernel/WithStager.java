package dev.praline.sac.kernel;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Evaluates one with-loop symbolically. */
final class WithStager {
    private final Evaluator evaluator;
    private final Emitter out;
    private final KernelBuilder code;
    private final Term.With with;
    private final Site site;
    private final List<Range> ranges = new ArrayList<>();

    WithStager(Evaluator outer, Term.With with) {
        // Cells may be computed later, and have to see the variables as they are now.
        this.evaluator = outer.copy();
        this.out = outer.out;
        this.code = out.code;
        this.with = with;
        this.site = outer.site.child(with, with.place());
    }

    /** @param isWholeRegion nothing runs after it, so it may change an input */
    List<Value> values(boolean isWholeRegion) {
        List<Term.Operation> operations = with.operations();
        List<Value> operands = new ArrayList<>();
        List<List<Expr>> shapes = new ArrayList<>();
        List<Expr> edge = null;
        for (Term.Operation operation : operations) {
            Term operand = operation instanceof Term.Genarray genarray
                    ? genarray.filler()
                    : operation instanceof Term.Fold fold ? fold.neutral() : ((Term.Modarray) operation).array();
            operands.add(operand == null ? null : evaluator.value(operand));
            shapes.add(
                    operation instanceof Term.Genarray genarray
                            ? shape(genarray)
                            : operation instanceof Term.Fold
                                    ? null
                                    : operands.getLast().shape());
            edge = edge != null ? edge : shapes.getLast();
        }
        int rank = bounds(edge);
        if (operations.isEmpty()) {
            throw new Unstageable.Decline("it has no result");
        } else if (operations.getFirst() instanceof Term.Genarray first && first.shape() == null) {
            return array(extent(rank), 0, operations.size(), null, false, false);
        }
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < operations.size(); i++) {
            int position = i;
            if (operations.get(i) instanceof Term.Fold fold) {
                values.add(new FoldStager(
                                evaluator,
                                site,
                                fold,
                                (range, index) -> cells(range, index).get(position))
                        .fold(ranges, operands.get(i)));
                continue;
            }
            boolean isUpdate = operations.get(i) instanceof Term.Modarray;
            if (isUpdate ? rank > shapes.get(i).size() : rank != shapes.get(i).size()) {
                throw new Unstageable.Diverges();
            }
            values.addAll(array(
                    shapes.get(i).subList(0, rank),
                    i,
                    1,
                    operands.get(i),
                    isUpdate,
                    isWholeRegion && with.updatesInPlace()));
        }
        return values;
    }

    private List<Expr> shape(Term.Genarray genarray) {
        List<Expr> shape = genarray.shape() == null ? null : canonical(evaluator.ints(genarray.shape()));
        for (int axis = 0; shape != null && axis < shape.size(); axis++) {
            out.check(code.compare(Comparison.LE, Emitter.ZERO, shape.get(axis)), true);
        }
        return shape;
    }

    /** Evaluates the bounds, and gives the length of the index. */
    private int bounds(List<Expr> edge) {
        int rank = -1;
        List<List<List<Expr>>> all = new ArrayList<>();
        for (Term.Generator generator : with.generators()) {
            List<List<Expr>> parts = new ArrayList<>();
            rank = generator.components() == null
                    ? rank
                    : agreed(rank, generator.components().size());
            for (Term part : Arrays.asList(generator.lower(), generator.upper(), generator.step(), generator.width())) {
                parts.add(part == null ? null : evaluator.ints(part));
                rank = part == null ? rank : agreed(rank, parts.getLast().size());
            }
            all.add(parts);
        }
        rank = rank >= 0 ? rank : edge == null ? 0 : edge.size();
        if (edge != null && rank > edge.size()) {
            throw new Unstageable.Diverges();
        }
        for (Term.Generator generator : with.generators()) {
            List<List<Expr>> parts = all.get(ranges.size());
            List<Expr> lower = shifted(
                    parts.get(0) == null ? Collections.nCopies(rank, Emitter.ZERO) : parts.get(0),
                    generator.lowerIncluded() ? 0 : 1);
            List<Expr> upper = parts.get(1) != null
                    ? canonical(shifted(parts.get(1), generator.upperIncluded() ? 1 : 0))
                    : edge == null ? null : shifted(edge.subList(0, rank), generator.upperIncluded() ? 0 : -1);
            for (int axis = 0; parts.get(2) != null && axis < rank; axis++) {
                out.check(code.compare(Comparison.LE, Emitter.ONE, parts.get(2).get(axis)), true);
            }
            ranges.add(new Range(
                    generator,
                    lower,
                    upper,
                    parts.get(2),
                    parts.get(3) != null ? parts.get(3) : Collections.nCopies(rank, Emitter.ONE)));
        }
        return rank;
    }

    private List<Expr> canonical(List<Expr> extents) {
        return extents.stream().map(out::canonical).toList();
    }

    private static int agreed(int rank, int found) {
        if (rank >= 0 && rank != found) {
            throw new Unstageable.Diverges();
        }
        return found;
    }

    private List<Expr> shifted(List<Expr> bound, int by) {
        List<Expr> shifted = new ArrayList<>();
        for (Expr component : bound) {
            shifted.add(code.add(component, Expr.Const.of(by)));
        }
        return shifted;
    }

    /** The shape of a comprehension, which is also the bound of the parts that have none. */
    private List<Expr> extent(int rank) {
        List<Expr> shape = new ArrayList<>(Collections.nCopies(rank, Emitter.ZERO));
        for (Range range : ranges) {
            for (int axis = 0; range.upper() != null && axis < rank; axis++) {
                Expr upper = range.upper().get(axis);
                boolean isGreater = out.holds(code.compare(Comparison.LE, shape.get(axis), upper));
                shape.set(axis, isGreater ? upper : code.binary(BinaryOp.MAX, shape.get(axis), upper));
            }
        }
        ranges.replaceAll(range -> range.upper() != null
                ? range
                : new Range(
                        range.generator(),
                        range.lower(),
                        shifted(shape, range.generator().upperIncluded() ? 0 : -1),
                        range.step(),
                        range.width()));
        return shape;
    }

    private List<Value> cells(Range range, List<Expr> index) {
        Term.Generator generator = range.generator();
        Evaluator inner = evaluator.copy();
        inner.set(generator.index(), Small.vector(out, index));
        for (int axis = 0; generator.components() != null && axis < index.size(); axis++) {
            inner.set(generator.components().get(axis), Small.scalar(out, index.get(axis)));
        }
        return inner.values(generator.cells());
    }

    /** @param operand the default cell, the array that is updated, or null */
    private List<Value> array(
            List<Expr> frame, int first, int count, Value operand, boolean isUpdate, boolean mayPatch) {
        List<Range> parts = new ArrayList<>();
        for (Range range : ranges) {
            parts.add(range.within(out, frame, ranges.size() == 1));
        }
        BiFunction<Range, List<Expr>, List<Value>> body =
                (range, index) -> cells(range, index).subList(first, first + count);
        List<Value> models = operand == null
                ? models(frame, parts, first, count, body)
                : List.of(isUpdate ? modelOf(operand, frame.size()) : operand);
        Function<List<Expr>, List<Value>> rest = index -> isUpdate ? List.of(operand.cell(index)) : models;
        ArrayCells cells = new ArrayCells(out, frame, parts, models, body, rest);
        if (mayPatch && Patches.arePaying(out, frame, parts, operand)) {
            return List.of(Patches.apply(out, site, parts, cells, operand));
        }
        if (frame.isEmpty()) {
            return Value.rebuild(models, frame, cells.at(frame));
        } else if (out.unrolls(site, frame) && cells.fitScalars()) {
            return unrolled(frame, models, cells);
        }
        boolean isSimple =
                cells.areSmall() || parts.isEmpty() || parts.getFirst().covers(frame);
        return Producer.arrays(out, site, frame, models, cells, !isSimple);
    }

    private Value modelOf(Value array, int axes) {
        return array.map(
                axes, List.of(), leaf -> zeros(leaf.type(), leaf.shape().subList(axes, leaf.rank())));
    }

    private Leaf zeros(ScalarType type, List<Expr> shape) {
        return View.of(out, type, shape, index -> new Expr.Const(type, 0));
    }

    /** Zeros in the shapes of the cells, which a probe finds if their types do not tell. */
    private List<Value> models(
            List<Expr> frame,
            List<Range> parts,
            int first,
            int count,
            BiFunction<Range, List<Expr>, List<Value>> body) {
        List<Value> models = new ArrayList<>();
        for (Term.Operation operation : with.operations().subList(first, first + count)) {
            Type cell = ((Term.Genarray) operation).cell();
            if (cell.isPrimitiveScalar()) {
                models.add(zeros(((Primitive) cell.element()).scalar(), List.of()));
            }
        }
        if (models.size() == count) {
            return models;
        }
        models.clear();
        for (Value found : out.probe(frame, index -> body.apply(parts.getFirst(), index))) {
            for (Leaf leaf : found.leaves()) {
                if (!leaf.shape().stream().allMatch(code::isVisible)) {
                    throw new Unstageable.Decline("the shape of its cells depends on the index");
                }
            }
            models.add(modelOf(found, 0));
            // With no cell to go by, the Truffle tier takes the shape from the type.
            for (int axis = 0; found.rank() > 0 && axis < frame.size(); axis++) {
                out.check(code.compare(Comparison.LT, Emitter.ZERO, frame.get(axis)), false);
            }
        }
        return models;
    }

    private List<Value> unrolled(List<Expr> frame, List<Value> models, ArrayCells cells) {
        out.note(site);
        List<Leaf> shapes = Value.leaves(models);
        List<List<Expr>> elements = new ArrayList<>();
        shapes.forEach(model -> elements.add(new ArrayList<>()));
        for (List<Expr> index : Value.indices(frame)) {
            int loops = out.loopCount;
            List<Leaf> leaves = cells.at(index);
            out.reconsider(site, frame, loops);
            for (int i = 0; i < leaves.size(); i++) {
                elements.get(i).addAll(leaves.get(i).elements());
            }
        }
        List<Leaf> leaves = new ArrayList<>();
        for (Leaf model : shapes) {
            leaves.add(new Small(out, model.type(), Value.concat(frame, model.shape()), elements.get(leaves.size())));
        }
        return Value.rebuild(models, frame, leaves);
    }
}
