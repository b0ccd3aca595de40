package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Whether a loop can run with one iteration in each lane of a vector, and what a vector of iterations costs. */
final class LaneCost {
    /** Beyond this many vector operations C2 gives up inlining, and vectors become objects. */
    private static final int MOST_OPERATIONS = 320;
    /** A method has at most 255 words of parameters. */
    private static final int MOST_INPUTS = 120;

    private final Stmt.For loop;
    private final Pieces pieces;
    private final Shapes shapes;
    private final Set<ScalarType> types = EnumSet.noneOf(ScalarType.class);
    private int operations;
    private boolean possible = true;
    private boolean rereads;

    LaneCost(Stmt.For loop, Pieces pieces, Aliasing aliasing) {
        this.loop = loop;
        this.pieces = pieces;
        shapes = new Shapes(loop, pieces);
        Uses uses = Uses.of(loop.body());
        for (Stmt statement : Walk.statements(loop.body())) {
            survey(statement);
        }

        for (ArrayVar array : uses.stored()) {
            rereads |= aliasing.mayBeAmong(array, uses.loaded());
        }
        possible &= loop.independent()
                && Folds.of(loop) != null
                && operations <= MOST_OPERATIONS
                && uses.variables().size() + uses.arrays().size() <= MOST_INPUTS
                && !types.contains(ScalarType.I8)
                && !types.contains(ScalarType.I16)
                && !(rereads && checksAfterStoring());
    }

    boolean isPossible() {
        return possible;
    }

    boolean isRepeatable() {
        return !rereads && Uses.of(loop.body()).changed().isEmpty() && !Walk.contains(loop.body(), Stmt.Check.class);
    }

    Shapes shapes() {
        return shapes;
    }

    /** The type whose vectors fill a register. */
    ScalarType widest() {
        for (ScalarType type : List.of(ScalarType.F64, ScalarType.I64, ScalarType.F32)) {
            if (types.contains(type)) {
                return type;
            }
        }
        return ScalarType.I32;
    }

    private void survey(Stmt statement) {
        Expr value = null;
        if (statement instanceof Stmt.Let let && shapes.isVarying(let.variable())) {
            value = let.value();
        } else if (statement instanceof Stmt.Store store) {
            value = store.value();
        } else if (statement instanceof Stmt.Accumulate step && shapes.isVarying(step.variable())) {
            value = step.value();
        } else if (statement instanceof Stmt.For inner) {
            possible &= shapes.isUniform(inner.lower()) && shapes.isUniform(inner.upper());
        } else if (statement instanceof Stmt.Allocate) {
            possible = false;
        }
        if (value != null) {
            operations += value instanceof Expr.Load load && shapes.isDense(load.index())
                    ? 2 * Math.abs(shapes.stride(load.index())) - 1
                    : 1;
            types.add(value.type());
            for (Expr operand : Walk.operands(value)) {
                types.add(operand.type());
            }
            if (LaneOperations.widens(value)) {
                types.add(ScalarType.I64);
            }
        }
    }

    /** A failing vector is run again lane by lane, which must not see what the first attempt stored. */
    private boolean checksAfterStoring() {
        boolean stored = false;
        for (Stmt top : loop.body()) {
            List<Stmt> alone = List.of(top);
            stored |= Walk.contains(alone, Stmt.Store.class);
            if (stored && !pieces.isInHead(top) && Walk.contains(alone, Stmt.Check.class)) {
                return true;
            }
        }
        return false;
    }

    double of(List<Stmt> block, int lanes) {
        double total = 0;
        for (Stmt statement : block) {
            if (!pieces.isInHead(statement)) {
                total += own(statement, lanes);
            }
            for (List<Stmt> inner : Walk.blocks(statement)) {
                total += LaneChoice.repetitions(statement) * of(inner, lanes);
            }
        }
        return total;
    }

    private double own(Stmt statement, int lanes) {
        double scalar = (double) Work.own(statement);
        if (statement instanceof Stmt.Store store) {
            return shapes.isContiguous(store.index()) ? scalar : 3.0 * lanes;
        } else if (!(statement instanceof Stmt.Let let) || !shapes.isVarying(let.variable())) {
            return scalar;
        } else if (let.value() instanceof Expr.Load load) {
            return shapes.isDense(load.index()) ? 2 * Math.abs(shapes.stride(load.index())) - 1 : 2.0 * lanes;
        } else {
            return LaneOperations.isNative(let.value()) ? scalar : (scalar + 2) * lanes;
        }
    }
}
