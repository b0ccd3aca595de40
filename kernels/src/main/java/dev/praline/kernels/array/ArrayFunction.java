package dev.praline.kernels.array;

import dev.praline.kernels.ir.Expr.Var;
import java.util.List;
import java.util.Map;

/**
 * A function of an array program. The names in it are its own.
 *
 * @param typical likely values of its scalar parameters, which guide choices of speed
 */
public record ArrayFunction(String name, List<Operand> parameters, Block body, Map<Var, Long> typical) {
    public ArrayFunction withBody(Block newBody) {
        return new ArrayFunction(name, parameters, newBody, typical);
    }
}
