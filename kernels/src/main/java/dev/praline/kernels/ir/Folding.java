package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;

/** Evaluates one operation on atoms whose values may be known. */
public final class Folding {
    private Folding() {}

    /** Empty if an operand is not known, for a load, and for a division by zero. */
    public static OptionalLong of(Expr operation, Function<Expr, OptionalLong> known) {
        List<Expr> operands = Walk.operands(operation);
        long[] values = new long[operands.size()];
        for (int i = 0; i < values.length; i++) {
            OptionalLong value = known.apply(operands.get(i));
            if (value.isEmpty()) {
                return value;
            }
            values[i] = value.getAsLong();
        }
        return switch (operation) {
            case Const _, Var _ -> known.apply(operation);
            case Expr.Load _ -> OptionalLong.empty();
            case Expr.Unary unary -> OptionalLong.of(Operations.unary(unary.op(), unary.type(), values[0]));
            case Expr.Binary binary ->
                values[1] == 0 && Operations.divides(binary.op(), binary.type())
                        ? OptionalLong.empty()
                        : OptionalLong.of(Operations.binary(binary.op(), binary.type(), values[0], values[1]));
            case Expr.Compare compare ->
                OptionalLong.of(Operations.compare(compare.op(), compare.left().type(), values[0], values[1]) ? 1 : 0);
            case Expr.Select _ -> OptionalLong.of(values[values[0] != 0 ? 1 : 2]);
            case Expr.Convert convert ->
                OptionalLong.of(
                        Operations.convert(convert.type(), convert.operand().type(), values[0], convert.unsigned()));
        };
    }
}
