package dev.praline.kernels.array;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;

/**
 * The name of an array value, whose elements never change.
 *
 * @param shape at least one extent, each an {@code I32} atom that is not negative. An extent may be a scalar that is
 *     defined in the same list as the array, which is how a branch, a loop or a call gives a shape of its choice.
 */
public record Array(int id, ScalarType element, List<Expr> shape) implements Operand {
    public int rank() {
        return shape.size();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Array that && id == that.id;
    }

    @Override
    public int hashCode() {
        return id;
    }
}
