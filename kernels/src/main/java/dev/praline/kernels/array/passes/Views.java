package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.array.Summaries;
import dev.praline.kernels.array.Updates;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Replaces a loop that copies a part of an array by a view of it, and one that adds a few rows to a copy by growing the
 * array. The loop stays for the cases in which, at run time, it turns out to do something else.
 */
final class Views extends Rewriter {
    /** Beyond this many new rows and a quarter of the old ones, making a new array costs no more. */
    private static final int FEW_ROWS = 64;

    private static final int MOST_UNROLLED = 16;

    /** @param isCarried the source is handed from turn to turn, so a view pays even if it is slower to read */
    private record Candidate(CopiedBox box, boolean isCarried) {}

    private final IdentityHashMap<Op, Candidate> candidates = new IdentityHashMap<>();
    private final Summaries summaries = new Summaries();
    private final Updates updates;

    private Views(ArrayFunction function) {
        updates = new Updates(function.body());
    }

    static ArrayFunction run(ArrayFunction function) {
        Views views = new Views(function);
        views.search(function.body(), new HashSet<>());
        return views.candidates.isEmpty() ? function : views.rewrite(function);
    }

    /** Looks at what the host runs, since only the host can let two names share memory. */
    private void search(Block block, Set<Operand> carried) {
        for (Op op : block.ops()) {
            if (op instanceof Op.Generate generate) {
                CopiedBox.of(generate).ifPresent(box -> consider(generate, box, carried));
            }
            if (op instanceof Op.Parallel && !summaries.has(op, Summaries.Trait.NEEDS_HOST)) {
                continue;
            }
            for (Block inner : Parts.blocksOf(op)) {
                search(inner, op instanceof Op.Sequential loop ? new HashSet<>(loop.carried()) : carried);
            }
            if (!carried.isEmpty() && !Collections.disjoint(carried, summaries.inputs(op))) {
                carried.addAll(Parts.of(op).results());
            }
        }
    }

    private void consider(Op.Generate generate, CopiedBox box, Set<Operand> carried) {
        boolean isCarried = true;
        for (Op.Read read : box.reads()) {
            boolean isRow = read.array().rank() > generate.axes().size();
            if (isRow && updates.isUpdated(read.array())) {
                // Sharing a row would make the next update copy all the other rows.
                return;
            }
            isCarried &= !isRow && carried.contains(read.array());
        }
        candidates.put(generate, new Candidate(box, isCarried));
        if (isCarried) {
            carried.addAll(generate.results());
        }
    }

    @Override
    List<Array> generate(Op.Generate generate) {
        Candidate candidate = candidates.get(generate);
        if (candidate == null) {
            return super.generate(generate);
        }
        List<Expr> frame = uppers(generate.axes());
        List<Expr> head = new ArrayList<>(frame);
        List<Expr> limits = atoms(candidate.box.rowLimits());
        for (int i = 0; i < limits.size(); i++) {
            head.set(0, i == 0 ? limits.get(i) : builder.binary(BinaryOp.MIN, head.getFirst(), limits.get(i)));
        }
        Expr newRows = builder.subtract(frame.getFirst(), head.getFirst());
        Expr quarter = builder.binary(BinaryOp.SHIFT_RIGHT, head.getFirst(), Const.of(2));
        Expr fits = builder.and(
                apart(() -> copies(generate, candidate.box, head)),
                builder.within(newRows, Extents.ZERO, builder.binary(BinaryOp.MAX, quarter, Const.of(FEW_ROWS))));
        Expr isContiguous = apart(() -> isContiguous(generate, candidate.box, head));
        boolean isStrided = candidate.isCarried && !builder.proves(isContiguous);
        Op.View.Layout layout = isStrided ? Op.View.Layout.STRIDED : Op.View.Layout.CONTIGUOUS;
        List<Array> results = new ArrayList<>();
        for (Operand result : builder.branch(
                isStrided ? fits : builder.and(fits, isContiguous),
                () -> apart(() -> share(generate, candidate.box, head, layout)),
                () -> new ArrayList<>(super.generate(generate)))) {
            results.add((Array) result);
        }
        return results;
    }

    private void bindCorner(Op.Generate generate, CopiedBox box, List<Expr> index) {
        bindIndex(generate.axes(), index);
        ops(box.lets());
    }

    /** Whether every cell of the head is the element of the box. */
    private Expr copies(Op.Generate generate, CopiedBox box, List<Expr> head) {
        Expr all = Const.of(true);
        List<Expr> last = new ArrayList<>();
        for (Expr extent : head) {
            all = builder.and(all, builder.compare(Comparison.LT, Extents.ZERO, extent));
            last.add(builder.subtract(extent, Extents.ONE));
        }
        List<Expr> ints = List.copyOf(box.moving().keySet());
        List<List<Expr>> ends = new ArrayList<>();
        for (List<Expr> corner : List.of(Extents.zeros(head.size()), last)) {
            bindCorner(generate, box, corner);
            ends.add(atoms(ints));
            for (Expr condition : atoms(box.conditions())) {
                all = builder.and(all, condition);
            }
        }
        for (int i = 0; i < ints.size(); i++) {
            // An int that wraps on the way ends on the wrong side of its start.
            int low = box.moving().get(ints.get(i)).step() > 0 ? 0 : 1;
            all = builder.and(
                    all,
                    builder.compare(
                            Comparison.LE,
                            ends.get(low).get(i),
                            ends.get(1 - low).get(i)));
        }
        return all;
    }

    private Expr isContiguous(Op.Generate generate, CopiedBox box, List<Expr> head) {
        Expr all = Const.of(true);
        for (Op.Read read : box.reads()) {
            List<Expr> source = array(read.array()).shape();
            // A box that is as wide as its source starts at the edge.
            Expr isAsWide = builder.equal(
                    Extents.drop(head, 1),
                    Extents.drop(source, source.size() - generate.axes().size() + 1));
            all = builder.and(
                    all, builder.and(isAsWide, Const.of(!box.steps(read).contains(-1))));
        }
        return all;
    }

    private List<Operand> share(Op.Generate generate, CopiedBox box, List<Expr> head, Op.View.Layout layout) {
        List<Expr> frame = uppers(generate.axes());
        return builder.branch(
                builder.equal(head, frame), () -> new ArrayList<>(views(generate, box, frame, layout)), () -> {
                    List<Expr> tail = new ArrayList<>(frame);
                    tail.set(0, builder.subtract(frame.getFirst(), head.getFirst()));
                    List<Array> rows = newRows(generate, head.getFirst(), tail);
                    List<Operand> grown = new ArrayList<>();
                    for (Array view : views(generate, box, head, layout)) {
                        grown.add(append(view, rows.get(grown.size()), frame));
                    }
                    return grown;
                });
    }

    private List<Array> views(Op.Generate generate, CopiedBox box, List<Expr> shape, Op.View.Layout layout) {
        bindCorner(generate, box, Extents.zeros(shape.size()));
        List<Array> views = new ArrayList<>();
        for (Op.Read read : box.reads()) {
            views.add(builder.name(read.array().element(), shape));
            builder.emit(
                    new Op.View(views.getLast(), array(read.array()), atoms(read.index()), box.steps(read), layout));
        }
        return views;
    }

    /** Computed before the source is taken over, since they may read it. */
    private List<Array> newRows(Op.Generate generate, Expr firstRow, List<Expr> shape) {
        if (!Extents.isAtMost(shape, MOST_UNROLLED)) {
            OpenLoop loop = builder.openCells(shape, generate.origins());
            List<Operand> cell = cell(generate, moved(loop.index(), firstRow));
            return builder.generate(loop, cell, Collections.nCopies(cell.size(), List.of()));
        }
        List<List<Expr>> cells = new ArrayList<>();
        for (List<Expr> index : Extents.indices(shape)) {
            cells.add(Operand.atoms(cell(generate, moved(index, firstRow))));
        }
        List<Array> rows = new ArrayList<>();
        for (Array result : generate.results()) {
            List<Expr> elements = new ArrayList<>();
            for (List<Expr> cell : cells) {
                elements.add(cell.get(rows.size()));
            }
            rows.add(builder.literal(result.element(), shape, elements));
        }
        return rows;
    }

    private List<Operand> cell(Op.Generate generate, List<Expr> index) {
        bindWithin(generate.axes(), index);
        return block(generate.body());
    }

    private Array append(Array head, Array rows, List<Expr> shape) {
        Array grown = builder.name(head.element(), shape);
        builder.emit(new Op.Grow(grown, head));
        Expr firstRow = head.shape().getFirst();
        if (!Extents.isAtMost(rows.shape(), MOST_UNROLLED)) {
            OpenLoop loop = builder.openCells(rows.shape(), List.of());
            return builder.update(loop, grown, moved(loop.index(), firstRow), builder.read(rows, loop.index()));
        }
        for (List<Expr> index : Extents.indices(rows.shape())) {
            grown = builder.put(grown, moved(index, firstRow), builder.read(rows, index));
        }
        return grown;
    }

    private List<Expr> moved(List<Expr> index, Expr rows) {
        List<Expr> moved = new ArrayList<>(index);
        moved.set(0, builder.add(index.getFirst(), rows));
        return moved;
    }
}
