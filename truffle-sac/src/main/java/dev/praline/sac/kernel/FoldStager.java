package dev.praline.sac.kernel;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.Walk;
import dev.praline.sac.tree.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** Evaluates a fold: unrolled if it is short, as a reduction if its function is one, and else step by step. */
final class FoldStager {
    /** In a chain this long, the processor spends most of its time waiting for the step before. */
    private static final int LONG_CHAIN = 16;

    private final Evaluator evaluator;
    private final Emitter out;
    private final Site site;
    private final Term.Fold fold;
    private final BiFunction<Range, List<Expr>, Value> cell;
    private boolean isReduction;

    FoldStager(Evaluator evaluator, Site site, Term.Fold fold, BiFunction<Range, List<Expr>, Value> cell) {
        this.evaluator = evaluator;
        this.out = evaluator.out;
        this.site = site;
        this.fold = fold;
        this.cell = cell;
    }

    Value fold(List<Range> ranges, Value neutral) {
        Value total = neutral;
        for (Range range : ranges) {
            List<Expr> extents = range.extents(out);
            total = out.unrolls(site, extents) ? unrolled(range, extents, total) : loop(range, total);
        }
        return total;
    }

    private Value unrolled(Range range, List<Expr> extents, Value start) {
        out.note(site);
        List<BinaryOp> ops = isLongChain(range, extents, start) ? reductions(start) : null;
        List<Value> cells = new ArrayList<>();
        Value total = start;
        for (List<Expr> offset : Value.indices(extents)) {
            List<Expr> index = new ArrayList<>();
            for (Expr component : offset) {
                index.add(out.code.add(range.lower().get(index.size()), component));
            }
            Value before = total;
            int loops = out.loopCount;
            Expr isVisited = out.code.and(range.isOnStep(out, index), goesOn(before));
            if (ops != null) {
                cells.add(cell.apply(range, index));
            } else {
                total = Evaluator.present(Choices.choose(
                                out,
                                isVisited,
                                () -> List.of(combine(before, cell.apply(range, index))),
                                () -> List.of(before))
                        .getFirst());
            }
            out.reconsider(site, extents, loops);
        }
        return ops == null ? total : reduce(start, ops.getFirst(), cells);
    }

    private boolean isLongChain(Range range, List<Expr> extents, Value start) {
        return out.isInKernel()
                && Value.constantSize(extents) >= LONG_CHAIN
                && fold.isFinal() == null
                && range.step() == null
                && start instanceof Leaf scalar
                && scalar.rank() == 0
                && scalar.type().isFloat();
    }

    /** Folds by steps that the optimiser may regroup, unless that would hide a constant. */
    private Value reduce(Value start, BinaryOp op, List<Value> cells) {
        if (!cells.stream().allMatch(next -> next instanceof Leaf leaf && leaf.rank() == 0)
                || Carried.elements(cells).stream().allMatch(Expr.Const.class::isInstance)) {
            Value total = start;
            for (Value next : cells) {
                total = combine(total, next);
            }
            return total;
        }
        List<Expr> terms = Carried.elements(cells);
        Carried total = new Carried(out, site, List.of(start));
        for (Expr term : terms) {
            out.code.accumulate(total.variables().getFirst(), op, term);
            out.spend(1);
        }
        return total.read().getFirst();
    }

    private Value loop(Range range, Value start) {
        Carried total = new Carried(out, site, List.of(start));
        List<KernelBuilder.Loop> loops = new ArrayList<>();
        List<Expr> index = new ArrayList<>();
        for (int axis = 0; axis < range.lower().size(); axis++) {
            loops.add(out.begin(range.lower().get(axis), range.upper().get(axis)));
            index.add(loops.getLast().index());
        }
        out.note(site);
        Expr goesOn =
                fold.isFinal() == null ? Emitter.TRUE : goesOn(total.read().getFirst());
        out.branch(
                out.code.and(range.isOnStep(out, index), goesOn),
                () -> step(total, start, cell.apply(range, index)),
                () -> {});
        for (KernelBuilder.Loop loop : loops.reversed()) {
            out.end(loop, isReduction);
        }
        return total.read().getFirst();
    }

    private void step(Carried total, Value model, Value next) {
        List<BinaryOp> ops = fold.isFinal() == null && total.fits(List.of(next)) ? reductions(model) : null;
        isReduction = ops != null;
        if (ops == null) {
            total.write(List.of(combine(total.read().getFirst(), next)));
            return;
        }
        List<Expr> elements = Carried.elements(List.of(next));
        for (int i = 0; i < ops.size(); i++) {
            out.code.accumulate(total.variables().get(i), ops.get(i), elements.get(i));
            out.spend(1);
        }
    }

    /** The operation for each element, if the function combines each by one that may be regrouped; else null. */
    private List<BinaryOp> reductions(Value model) {
        if (fold.accumulator().element() != fold.cell().element()) {
            return null;
        }
        return out.probe(List.of(), nowhere -> {
            List<Expr> left = unknowns(model);
            List<Expr> right = unknowns(model);
            int checks = out.checks;
            Value result = combine(
                    Carried.shapedLike(out, List.of(model), left, List.of()).getFirst(),
                    Carried.shapedLike(out, List.of(model), right, List.of()).getFirst());
            List<Expr> elements = result.isSmall() ? Carried.elements(List.of(result)) : List.of();
            List<BinaryOp> ops = new ArrayList<>();
            for (int i = 0; i < elements.size() && elements.size() == left.size(); i++) {
                ops.add(operation(out.code.definition(elements.get(i)), left.get(i), right.get(i)));
            }
            return ops.size() == left.size() && !ops.contains(null) && checks == out.checks ? ops : null;
        });
    }

    private List<Expr> unknowns(Value model) {
        List<Expr> unknowns = new ArrayList<>();
        for (Leaf leaf : model.leaves()) {
            for (int i = 0; i < Value.constantSize(leaf.shape()); i++) {
                unknowns.add(out.unknown(leaf.type()));
            }
        }
        return unknowns;
    }

    private BinaryOp operation(Expr definition, Expr left, Expr right) {
        Set<Expr> both = Set.of(left, right);
        if (definition instanceof Expr.Binary binary) {
            return Operations.commutes(binary.op()) && both.equals(new HashSet<>(Walk.operands(binary)))
                    ? binary.op()
                    : null;
        } else if (definition instanceof Expr.Select select
                && left.type().isInteger()
                && out.code.definition(select.condition()) instanceof Expr.Compare compare
                && (compare.op() == Comparison.LT || compare.op() == Comparison.LE)
                && both.equals(new HashSet<>(Walk.operands(compare)))
                && both.equals(new HashSet<>(List.of(select.ifTrue(), select.ifFalse())))) {
            return select.ifTrue().equals(compare.left()) ? BinaryOp.MIN : BinaryOp.MAX;
        }
        return null;
    }

    private Value combine(Value total, Value next) {
        Evaluator inner = evaluator.copy();
        inner.set(fold.accumulator(), total);
        inner.set(fold.cell(), next);
        return inner.value(fold.combine());
    }

    private Expr goesOn(Value total) {
        if (fold.isFinal() == null) {
            return Emitter.TRUE;
        }
        Evaluator inner = evaluator.copy();
        inner.set(fold.accumulator(), total);
        return out.code.not(inner.scalar(fold.isFinal()));
    }
}
