package dev.praline.kernels.optimise;

import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.KernelPrinter;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import java.util.Map;

/**
 * A kernel ready for the cpu device's code generator.
 *
 * @param nest the code for one part of the index space, in the form that {@link Nest#of} gives
 * @param laneLoops the vector forms of its loops, by index
 * @param rowsTogether parts should hold a multiple of this many neighbouring indices of the outer axes
 */
public record Plan(Kernel nest, Map<Var, LaneLoop> laneLoops, int rowsTogether) {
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
