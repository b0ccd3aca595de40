package dev.praline.kernels.build;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Walk;
import java.util.List;

/** An operation on atoms as a key of a hash table, without the cost of linking the records' own {@code equals}. */
final class ValueKey {
    private final Class<? extends Expr> kind;
    private final int variant;
    private final List<Expr> operands;

    ValueKey(Expr expr) {
        kind = expr.getClass();
        operands = Walk.operands(expr);
        variant = switch (expr) {
            case Expr.Binary binary -> binary.op().ordinal();
            case Expr.Unary unary -> unary.op().ordinal();
            case Expr.Compare compare -> compare.op().ordinal();
            case Expr.Convert convert -> 2 * convert.type().ordinal() + (convert.unsigned() ? 1 : 0);
            case Expr.Load load -> load.array().id();
            case Expr.Var variable -> variable.id();
            case Expr.Select _ -> 0;
            case Expr.Const _ -> throw new IllegalArgumentException("a constant needs no number");
        };
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ValueKey that
                && kind == that.kind
                && variant == that.variant
                && operands.equals(that.operands);
    }

    @Override
    public int hashCode() {
        return operands.hashCode() * 31 + variant;
    }
}
