package dev.praline.il.kernel;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Operations;

/** Evaluates one operation of the kernel IR on known operands. */
public final class Folding {
    private Folding() {}

    /** The operands are those that the operation has; the rest are ignored. Anything but an operation is a copy. */
    public static long apply(Expr operation, long first, long second, long third) {
        if (operation instanceof Expr.Binary binary) {
            return Operations.binary(binary.op(), binary.type(), first, second);
        } else if (operation instanceof Expr.Compare compare) {
            return Operations.compare(compare.op(), compare.left().type(), first, second) ? 1 : 0;
        } else if (operation instanceof Expr.Unary unary) {
            return Operations.unary(unary.op(), unary.type(), first);
        } else if (operation instanceof Expr.Convert convert) {
            return Operations.convert(convert.type(), convert.operand().type(), first, convert.unsigned());
        }
        return operation instanceof Expr.Select ? first != 0 ? second : third : first;
    }
}
