package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Expr;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Computes the cells of an array where they are read, in place of storing it. {@link Demands} says which arrays. */
final class Fusion extends Rewriter {
    /** A cell that has been built, with what its names stand for. */
    private record Cell(Scope scope, Renaming renaming) {}

    /** The arrays of one loop, which are not stored. */
    private record Unstored(Op.Generate loop, Renaming renaming, Map<List<Expr>, Cell> cells) {}

    private final Set<Op> fused;
    private final Map<Array, Op.Generate> loops = new HashMap<>();
    private final IdentityHashMap<Renaming, Map<Op, Unstored>> unstored = new IdentityHashMap<>();

    private Fusion(Set<Op> fused) {
        this.fused = fused;
    }

    static ArrayFunction run(ArrayFunction function) {
        Set<Op> fused = Demands.loopsToFuse(function);
        return fused.isEmpty() ? function : new Fusion(fused).rewrite(function);
    }

    @Override
    void op(Op op) {
        if (op instanceof Op.Generate generate && fused.contains(op)) {
            unstored.putIfAbsent(renaming, new IdentityHashMap<>());
            unstored.get(renaming).put(op, new Unstored(generate, renaming, new HashMap<>()));
            for (Array result : generate.results()) {
                loops.put(result, generate);
            }
        } else {
            super.op(op);
        }
    }

    @Override
    Expr read(Array old, List<Expr> index) {
        Op.Generate loop = loops.get(old);
        if (loop == null) {
            return super.read(old, index);
        }
        int axes = loop.axes().size();
        Renaming reader = renaming;
        renaming = cell(find(loop), index.subList(0, axes)).renaming;
        Operand value = loop.body().results().get(loop.results().indexOf(old));
        Expr element =
                value instanceof Scalar scalar ? atom(scalar.atom()) : read((Array) value, Extents.drop(index, axes));
        renaming = reader;
        return element;
    }

    private Unstored find(Op.Generate loop) {
        Renaming owner = renaming;
        while (!unstored.containsKey(owner) || !unstored.get(owner).containsKey(loop)) {
            owner = owner.outer();
        }
        return unstored.get(owner).get(loop);
    }

    private Cell cell(Unstored arrays, List<Expr> index) {
        Cell cell = arrays.cells.get(index);
        if (cell == null || !cell.scope.encloses(builder.current())) {
            cell = new Cell(builder.current(), new Renaming(arrays.renaming));
            renaming = cell.renaming;
            builder.note(arrays.loop.origins());
            bindWithin(arrays.loop.axes(), index);
            ops(arrays.loop.body().ops());
            arrays.cells.put(index, cell);
        }
        return cell;
    }
}
