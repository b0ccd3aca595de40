package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.array.Summaries;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Makes every update safe to do in place. If a cell may read an element that another cell replaces, the new elements
 * are computed into an array of their own first. That costs their number, and not the size of the whole.
 */
final class InPlace extends Rewriter {
    private record Access(Array array, List<Expr> index, Scope scope) {}

    private final List<Access> accesses = new ArrayList<>();

    private InPlace() {}

    static ArrayFunction run(ArrayFunction function) {
        Summaries summaries = new Summaries();
        for (Op op : Parts.within(function.body())) {
            if (op instanceof Op.Update update && summaries.uses(update.body(), update.source())) {
                return new InPlace().rewrite(function);
            }
        }
        return function;
    }

    @Override
    Expr read(Array old, List<Expr> index) {
        accesses.add(new Access(array(old), index, builder.current()));
        return super.read(old, index);
    }

    @Override
    Array update(Op.Update update) {
        Array source = array(update.source());
        int first = accesses.size();
        OpenLoop loop = open(update);
        List<Expr> cell = Operand.atoms(block(update.body()));
        List<Expr> target = cell.subList(0, source.rank());
        boolean isSafe = onlyReads(update.body(), update.source());
        for (Access access : accesses.subList(first, accesses.size())) {
            isSafe &= !access.array.equals(source) || access.index.equals(target) || misses(access, target, loop);
        }
        if (isSafe) {
            return builder.update(loop, source, target, cell.getLast());
        }
        builder.abandon(loop);
        return throughPatch(update, source);
    }

    private static boolean onlyReads(Block cell, Array array) {
        for (Op op : Parts.within(cell)) {
            Parts parts = Parts.of(op);
            boolean usesWhole = !(op instanceof Op.Read) && parts.operands().contains(array);
            for (Block block : parts.blocks()) {
                usesWhole |= block.results().contains(array);
            }
            if (usesWhole) {
                return false;
            }
        }
        return true;
    }

    /** Whether, on some axis, a read lies outside all that any cell replaces. */
    private boolean misses(Access access, List<Expr> target, OpenLoop loop) {
        Scope present = builder.enter(access.scope);
        boolean misses = false;
        for (int axis = 0; axis < target.size(); axis++) {
            Expr read = access.index.get(axis);
            int swept = loop.index().indexOf(target.get(axis));
            if (swept >= 0) {
                misses |= builder.proves(
                                Comparison.LT, read, loop.axes().get(swept).lower())
                        || builder.proves(Comparison.LE, loop.axes().get(swept).upper(), read);
            } else if (!loop.scope().encloses(builder.scopeOf(target.get(axis)))) {
                misses |= builder.proves(Comparison.NE, read, target.get(axis));
            }
        }
        builder.enter(present);
        return misses;
    }

    private Array throughPatch(Op.Update update, Array source) {
        Operand value = update.body().results().getLast();
        OpenLoop computing = openFromZero(update.axes(), update.origins());
        ops(update.body().ops());
        Array patch = builder.generate(computing, operands(List.of(value)), List.of(List.of()))
                .getFirst();
        // The index is arithmetic on the axes, so it can be had again without the rest of the cell.
        OpenLoop copying = openCells(update.axes(), List.of());
        List<Operand> target = update.body().results().subList(0, source.rank());
        Set<Expr> needed = new HashSet<>(Operand.atoms(target));
        List<Op> arithmetic = new ArrayList<>();
        for (Op op : update.body().ops().reversed()) {
            if (op instanceof Op.Let let && needed.contains(let.result())) {
                needed.addAll(Walk.operands(let.value()));
                arithmetic.addFirst(op);
            }
        }
        ops(arithmetic);
        return builder.update(
                copying, source, Operand.atoms(operands(target)), builder.read(patch, fromZero(update.axes())));
    }
}
