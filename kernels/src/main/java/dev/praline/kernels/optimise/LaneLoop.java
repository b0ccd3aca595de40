package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import java.util.List;

/**
 * The vector form of a loop. It may run any number of whole vectors from the loop's start, and the loop itself runs
 * the rest; the results are the same wherever the one hands over to the other.
 *
 * @param body every operand in it is an atom
 * @param widest the type whose vectors fill a register
 * @param repeatable running an iteration twice does no harm, so a last vector may overlap the one before
 */
public record LaneLoop(
        Var index, List<Stmt> body, int lanes, ScalarType widest, Shapes shapes, List<Fold> folds, boolean repeatable) {
    /** An outer variable that the body accumulates into. Each lane has its partial result in an array. */
    public record Fold(Var variable, BinaryOp op, ArrayVar partials) {}
}
