package dev.praline.kernels.fuse;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Formula;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EstimatorTest {
    private static final Var INDEX = new Var(0, ScalarType.I32, false);
    private static final int FIRST = -3;
    private static final int STEPS = 9;
    private static final List<BinaryOp> ON_INTEGERS =
            List.copyOf(EnumSet.range(BinaryOp.ADD, BinaryOp.UNSIGNED_SHIFT_RIGHT));

    private final SplittableRandom random = new SplittableRandom(7);

    @Test
    void everyValueOfARandomExpressionLiesWithinItsEstimate() {
        Estimator estimator = new Estimator();
        estimator.define(INDEX, Estimate.index(0, FIRST, new long[] {STEPS}));
        for (int trial = 0; trial < 20_000; trial++) {
            Expr expr = expression(3);
            Estimate estimate = estimator.of(expr);
            Formula formula = Formula.of(expr, Map.of(INDEX, new Formula.Argument(0)));
            for (long index = FIRST; index <= FIRST + STEPS; index++) {
                long value = formula.evaluate(new long[] {index});
                assertTrue(estimate.min() <= value && value <= estimate.max(), expr::toString);
            }
        }
    }

    private Expr expression(int depth) {
        if (depth == 0) {
            return random.nextBoolean()
                    ? INDEX
                    : Expr.Const.of(pick(List.of(0, 1, -1, 2, 7, 100, Integer.MAX_VALUE, Integer.MIN_VALUE)));
        }
        Expr left = expression(depth - 1);
        Expr right = expression(random.nextInt(depth));
        return switch (random.nextInt(7)) {
            case 0 -> new Expr.Unary(pick(List.of(UnaryOp.NEG, UnaryOp.ABS, UnaryOp.NOT)), left);
            case 1 -> new Expr.Select(new Expr.Compare(pick(List.of(Comparison.values())), left, right), right, left);
            case 2 -> {
                ScalarType through = pick(List.of(ScalarType.BOOL, ScalarType.I8, ScalarType.I64, ScalarType.F32));
                yield new Expr.Convert(
                        ScalarType.I32, new Expr.Convert(through, left, random.nextBoolean()), random.nextBoolean());
            }
            default -> new Expr.Binary(pick(ON_INTEGERS), left, right);
        };
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
