package dev.praline.sac.kernel;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;
import java.util.function.Function;

/** An array whose elements cost no more to find than those that they come from. */
final class View extends Leaf {
    private final Function<List<Expr>, Expr> element;

    private View(Emitter out, ScalarType type, List<Expr> shape, Function<List<Expr>, Expr> element) {
        super(out, type, shape);
        this.element = element;
    }

    /** A small one is computed at once. */
    static Leaf of(Emitter out, ScalarType type, List<Expr> shape, Function<List<Expr>, Expr> element) {
        View view = new View(out, type, shape, element);
        return Value.isSmall(shape) ? new Small(out, type, shape, view.elements()) : view;
    }

    @Override
    Expr at(List<Expr> index) {
        return element.apply(index);
    }
}
