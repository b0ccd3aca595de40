package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A value that follows from the scalar arguments alone, so that the host can compute it before a launch. */
public sealed interface Formula {
    /** The value in the form of a constant. A division by zero, which no point would reach, gives zero. */
    long evaluate(long[] scalars);

    /** The formula of an expression, given those of its variables; null if it needs anything else. */
    static Formula of(Expr expr, Map<Var, Formula> known) {
        if (expr instanceof Const constant) {
            return new Constant(constant.bits());
        } else if (expr instanceof Var variable) {
            return known.get(variable);
        } else if (expr instanceof Expr.Load) {
            return null;
        }
        List<Formula> operands = new ArrayList<>();
        int size = 1;
        for (Expr operand : Walk.operands(expr)) {
            Formula formula = of(operand, known);
            if (formula == null) {
                return null;
            }
            operands.add(formula);
            size += formula instanceof Operation operation ? operation.size() : 1;
        }
        return new Operation(expr, List.copyOf(operands), Math.min(size, Integer.MAX_VALUE / 4));
    }

    /** The formulas of a kernel's scalar parameters. */
    static Map<Var, Formula> parameters(Kernel kernel) {
        Map<Var, Formula> known = new HashMap<>();
        for (int position = 0; position < kernel.scalars().size(); position++) {
            known.put(kernel.scalars().get(position), new Argument(position));
        }
        return known;
    }

    record Constant(long bits) implements Formula {
        @Override
        public long evaluate(long[] scalars) {
            return bits;
        }
    }

    record Argument(int position) implements Formula {
        @Override
        public long evaluate(long[] scalars) {
            return scalars[position];
        }
    }

    /** The operation at the root of {@code expr}; {@code size} counts the steps that evaluating it takes. */
    record Operation(Expr expr, List<Formula> operands, int size) implements Formula {
        @Override
        public long evaluate(long[] scalars) {
            long first = operands.getFirst().evaluate(scalars);
            if (expr instanceof Expr.Binary binary) {
                long second = operands.get(1).evaluate(scalars);
                return second == 0 && Operations.divides(binary.op(), binary.type())
                        ? 0
                        : Operations.binary(binary.op(), binary.type(), first, second);
            } else if (expr instanceof Expr.Compare compare) {
                long second = operands.get(1).evaluate(scalars);
                return Operations.compare(compare.op(), compare.left().type(), first, second) ? 1 : 0;
            } else if (expr instanceof Expr.Unary unary) {
                return Operations.unary(unary.op(), unary.type(), first);
            } else if (expr instanceof Expr.Convert convert) {
                return Operations.convert(convert.type(), convert.operand().type(), first, convert.unsigned());
            }
            return operands.get(first != 0 ? 1 : 2).evaluate(scalars);
        }
    }
}
