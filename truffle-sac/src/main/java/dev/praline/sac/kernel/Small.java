package dev.praline.sac.kernel;

import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;

/** A scalar, or a few of them in a constant shape. */
final class Small extends Leaf {
    private static final int MOST_SELECTS = 4;

    private final List<Expr> cells;
    private Stored table;

    Small(Emitter out, ScalarType type, List<Expr> shape, List<Expr> cells) {
        super(out, type, shape);
        this.cells = cells;
    }

    static Small scalar(Emitter out, Expr value) {
        return new Small(out, value.type(), List.of(), List.of(value));
    }

    static Small vector(Emitter out, List<Expr> ints) {
        return new Small(out, ScalarType.I32, List.of(Expr.Const.of(ints.size())), ints);
    }

    @Override
    List<Expr> elements() {
        return cells;
    }

    @Override
    Expr at(List<Expr> index) {
        Expr offset = out.offset(index, shape());
        if (offset instanceof Expr.Const known && known.bits() >= 0 && known.bits() < cells.size()) {
            return cells.get((int) known.bits());
        } else if (cells.size() > MOST_SELECTS && isOnHost()) {
            return table().at(index);
        }
        Expr element = cells.isEmpty() ? new Expr.Const(type(), 0) : cells.getLast();
        for (int i = cells.size() - 2; i >= 0; i--) {
            element = out.code.select(out.code.compare(Comparison.EQ, offset, Expr.Const.of(i)), cells.get(i), element);
        }
        out.spend(cells.size());
        return element;
    }

    private boolean isOnHost() {
        for (Expr cell : cells) {
            if (out.code.scopeOf(cell) != out.code.root()) {
                return false;
            }
        }
        return true;
    }

    private Stored table() {
        if (table == null) {
            Scope outer = out.code.enter(out.code.root());
            table = new Small(out, type(), shape(), cells).whole();
            out.code.enter(outer);
        }
        return table;
    }
}
