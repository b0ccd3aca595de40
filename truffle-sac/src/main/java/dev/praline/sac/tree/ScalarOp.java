package dev.praline.sac.tree;

/** An operation on scalars, in the words of the kernel IR. */
public sealed interface ScalarOp {
    record Unary(UnaryOp op) implements ScalarOp {}

    record Binary(BinaryOp op) implements ScalarOp {}

    /** @param swapped compares the second operand with the first */
    record Compare(Comparison op, boolean swapped) implements ScalarOp {}

    record Convert(ScalarType type, boolean unsigned) implements ScalarOp {}
}
