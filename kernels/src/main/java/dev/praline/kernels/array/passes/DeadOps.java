package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.array.Summaries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Removes operations and results that nothing needs. A loop that may raise an error stays, for its checks alone. */
final class DeadOps {
    private final Summaries summaries = new Summaries();
    private final Set<Operand> live = new HashSet<>();
    private boolean isSettled;

    private DeadOps() {}

    static ArrayFunction remove(ArrayFunction function) {
        DeadOps pass = new DeadOps();
        Block body;
        do {
            pass.isSettled = true;
            body = pass.sweep(function.body(), function.body().results());
        } while (!pass.isSettled);
        return function.withBody(body);
    }

    private Block sweep(Block block, List<Operand> results) {
        mark(results);
        List<Op> kept = new ArrayList<>();
        for (Op op : block.ops().reversed()) {
            Parts parts = Parts.of(op);
            if (!Collections.disjoint(live, parts.results()) || mustStay(op)) {
                Op pruned = parts.blocks().isEmpty() ? op : prune(op);
                parts = pruned == op ? parts : Parts.of(pruned);
                mark(parts.operands());
                markExtents(parts.results());
                kept.add(pruned);
            }
        }
        return new Block(List.copyOf(kept.reversed()), results);
    }

    /** A loop that may never end is as observable as one that fails. */
    private boolean mustStay(Op op) {
        return op instanceof Op.Check
                || op instanceof Op.Require
                || op instanceof Op.While
                || summaries.isObservable(op);
    }

    private Op prune(Op op) {
        return switch (op) {
            case Op.Generate generate -> {
                List<Array> results = whereLive(generate.results(), generate.results());
                Block body = sweep(generate.results(), generate.body());
                yield results.isEmpty()
                        ? new Op.Reduce(List.of(), List.of(), List.of(), generate.axes(), body, generate.origins())
                        : new Op.Generate(results, generate.axes(), body, generate.origins());
            }
            case Op.Reduce reduce -> {
                List<Operand> names = Operand.scalars(reduce.results());
                yield new Op.Reduce(
                        whereLive(names, reduce.results()),
                        whereLive(names, reduce.combiners()),
                        whereLive(names, reduce.initial()),
                        reduce.axes(),
                        sweep(names, reduce.body()),
                        reduce.origins());
            }
            case Op.Update update -> {
                Block body = sweep(update.body(), update.body().results());
                yield new Op.Update(update.result(), update.source(), update.axes(), body, update.origins());
            }
            case Op.If branch ->
                new Op.If(
                        whereLive(branch.results(), branch.results()),
                        branch.condition(),
                        sweep(branch.results(), branch.then()),
                        sweep(branch.results(), branch.otherwise()));
            case Op.Sequential loop -> prune(loop);
            default -> op;
        };
    }

    private Op prune(Op.Sequential loop) {
        List<Operand> names = loop.carried();
        mark(whereLive(loop.results(), names));
        List<Operand> carried = whereLive(names, names);
        Block body = sweep(names, loop.body());
        Op.Sequential pruned =
                switch (loop) {
                    case Op.For counted ->
                        new Op.For(
                                whereLive(names, loop.results()),
                                counted.axis(),
                                carried,
                                whereLive(names, loop.initial()),
                                body,
                                loop.origins());
                    case Op.While repeated ->
                        new Op.While(
                                whereLive(names, loop.results()),
                                carried,
                                whereLive(names, loop.initial()),
                                sweep(repeated.header(), repeated.header().results()),
                                body,
                                loop.origins());
                };
        // What the body turned out to need has to be computed by the turn before.
        isSettled &= carried.size() == whereLive(names, names).size();
        return pruned;
    }

    private Block sweep(List<? extends Operand> names, Block block) {
        return sweep(block, whereLive(names, block.results()));
    }

    private <T> List<T> whereLive(List<? extends Operand> names, List<T> items) {
        List<T> kept = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (live.contains(names.get(i))) {
                kept.add(items.get(i));
            }
        }
        return kept;
    }

    private void mark(List<? extends Operand> operands) {
        live.addAll(operands);
        markExtents(operands);
    }

    private void markExtents(List<? extends Operand> operands) {
        for (Operand operand : operands) {
            if (operand instanceof Array) {
                live.addAll(Operand.scalars(operand.shape()));
            }
        }
    }
}
