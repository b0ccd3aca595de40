package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.KernelPrinter;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.Map;
import java.util.Set;

/**
 * A kernel on its way through the {@link Pipeline} to the cpu device's code generator.
 *
 * @param nest the code for one part of the index space, in the form that {@link Nest#of} gives
 * @param chosen the indices of the loops that are to get a vector form
 * @param laneLoops the vector forms of its loops, by index
 * @param rowsTogether parts should hold a multiple of this many neighbouring indices of the outer axes
 */
public record Plan(Kernel nest, Set<Var> chosen, Map<Var, LaneLoop> laneLoops, int rowsTogether) {
    static Plan of(Kernel nest) {
        return new Plan(nest, Set.of(), Map.of(), 1);
    }

    Plan withNest(Kernel newNest) {
        return new Plan(newNest, chosen, laneLoops, rowsTogether);
    }

    Plan withChosen(Set<Var> indices) {
        return new Plan(nest, indices, laneLoops, rowsTogether);
    }

    Plan withLaneLoops(Map<Var, LaneLoop> loops) {
        return new Plan(nest, chosen, loops, rowsTogether);
    }

    Plan withRowsTogether(int rows) {
        return new Plan(nest, chosen, laneLoops, rows);
    }

    /** Plans with equal descriptions have the same code. */
    public String describe() {
        StringBuilder text = new StringBuilder(KernelPrinter.print(nest));
        int position = 0;
        for (Stmt statement : Walk.statements(nest.body())) {
            if (statement instanceof Stmt.For loop) {
                position++;
                LaneLoop vector = laneLoops.get(loop.index());
                if (vector != null) {
                    text.append("loop ").append(position).append(" has ");
                    text.append(vector.lanes())
                            .append(vector.repeatable() ? " lanes, which may overlap\n" : " lanes\n");
                }
            }
        }
        return text.toString();
    }
}
