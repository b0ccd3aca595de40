package dev.praline.sac.tree;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;

/** An operation on scalars, in the words of the kernel IR. */
public sealed interface ScalarOp {
    record Unary(UnaryOp op) implements ScalarOp {}

    record Binary(BinaryOp op) implements ScalarOp {}

    /** @param swapped compares the second operand with the first */
    record Compare(Comparison op, boolean swapped) implements ScalarOp {}

    record Convert(ScalarType type, boolean unsigned) implements ScalarOp {}
}
