package dev.praline.kernels.optimise;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Splits loops into stretches in which every index is linear and every test of an index is constant. The borders of a
 * stencil become short stretches, and its interior a long one without a wrap-around, a clamp or a bounds check. The
 * body is not copied: what differs between stretches is computed at the head of each.
 */
final class Split extends Replay {
    private final Set<Var> chosen;
    /** The indices of the chosen loops in the new kernel. */
    private final Set<Var> rebuilt = new HashSet<>();

    private Pieces pieces;

    private Split(Aliasing aliasing, Set<Var> chosen) {
        super(aliasing);
        this.chosen = chosen;
    }

    /** Splits the chosen loops, and other innermost loops in which an address bends. */
    static Plan apply(Plan plan, Aliasing aliasing) {
        Split split = new Split(aliasing, plan.chosen());
        return plan.withNest(split.rebuild(plan.nest())).withChosen(split.rebuilt);
    }

    @Override
    void statement(Stmt statement) {
        if (pieces == null || !pieces.isInHead(statement)) {
            super.statement(statement);
        }
    }

    @Override
    void loop(Stmt.For loop, Expr lower, Expr upper) {
        boolean isChosen = chosen.contains(loop.index());
        if (pieces != null || (!isChosen && Walk.containsLoop(loop.body()))) {
            super.loop(loop, lower, upper);
            return;
        }
        Pieces found = Pieces.of(loop, aliasing);
        if (!isChosen && !found.bendsAddress()) {
            super.loop(loop, lower, upper);
            return;
        }
        List<Var> held = hold(loop);
        Var position = builder.declare(lower);
        Scope header = builder.whileHeader();
        Scope outer = builder.enter(header);
        Expr start = builder.read(position);
        Expr more = builder.compare(Comparison.LT, start, upper);
        Scope body = builder.arm(more, true);
        builder.enter(body);
        Expr end = head(loop, found, start, upper);
        Var index = stretch(loop, found, start, end);
        if (isChosen) {
            rebuilt.add(index);
        }
        builder.assign(position, end);
        builder.enter(outer);
        builder.emitWhile(header, more, body);
        release(held);
    }

    /** Computes the pieces at the start of a stretch, and returns its end. */
    private Expr head(Stmt.For loop, Pieces found, Expr start, Expr upper) {
        bindings.values.put(loop.index(), start);
        Stretch stretch = new Stretch(this, found, start, upper);
        speculating = true;
        for (Stmt statement : found.head()) {
            statement(statement);
            if (statement instanceof Stmt.Let let) {
                stretch.cover(let.value());
            }
        }
        speculating = false;
        return builder.add(start, stretch.length());
    }

    private Var stretch(Stmt.For loop, Pieces found, Expr start, Expr end) {
        KernelBuilder.Loop built = builder.loop(start, end);
        Scope outer = builder.enter(built.body());
        bindings.values.put(loop.index(), built.index());
        Expr travelled = builder.subtract(built.index(), start);
        for (Stmt statement : found.head()) {
            if (statement instanceof Stmt.Let let && found.slope(let.variable()) != 0) {
                Expr growth = builder.multiply(travelled, Const.of(found.slope(let.variable())));
                bindings.values.put(let.variable(), builder.add(expr(let.variable()), growth));
            }
        }
        pieces = found;
        block(loop.body());
        pieces = null;
        builder.enter(outer);
        builder.emitFor(built, loop.independent());
        return built.index();
    }
}
