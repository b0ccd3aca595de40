package dev.praline.sac.syntax;

import dev.praline.sac.syntax.Expression.Call;
import dev.praline.sac.syntax.Expression.Conditional;
import dev.praline.sac.syntax.Expression.Group;
import dev.praline.sac.syntax.Expression.Index;
import dev.praline.sac.syntax.Expression.Name;
import dev.praline.sac.syntax.Expression.Range;
import dev.praline.sac.syntax.Expression.Vector;
import java.util.ArrayList;
import java.util.List;

/**
 * Operands with infix operators between them, before precedence is applied. The bounds of a generator and the
 * {@code |} of a comprehension look like operators too, so they are found here.
 */
record OperatorChain(List<Expression> operands, List<Infix> operators) {
    /** An operator, or {@code ? middle :}. */
    record Infix(QualifiedName name, Expression middle) {
        boolean isBound() {
            return name.is("<") || name.is("<=");
        }

        int precedence() {
            return switch (name.name()) {
                case "?" -> 0;
                case "||" -> 1;
                case "&&" -> 2;
                case "|" -> 3;
                case "^" -> 4;
                case "&" -> 5;
                case "==", "!=" -> 6;
                case "<", "<=", ">", ">=" -> 7;
                case "++" -> 8;
                case "<<", ">>" -> 9;
                case "+", "-" -> 10;
                case "*", "/", "%" -> 11;
                default -> 12;
            };
        }
    }

    /** An index with its bounds. */
    record IndexSet(Index index, Range range) {}

    /** The operands from {@code first} to {@code last}, both included. */
    OperatorChain part(int first, int last) {
        return new OperatorChain(operands.subList(first, last + 1), operators.subList(first, last));
    }

    Expression toExpression() {
        return new Climber().climb(0);
    }

    /** Precedence climbing; only the conditional groups to the right. */
    private final class Climber {
        private int next;

        Expression climb(int least) {
            Expression left = operands.get(next);
            while (next < operators.size() && operators.get(next).precedence() >= least) {
                Infix operator = operators.get(next++);
                Expression right = climb(operator.middle() != null ? 0 : operator.precedence() + 1);
                Place place = left.place().to(right.place());
                left = operator.middle() != null
                        ? new Conditional(place, left, operator.middle(), right)
                        : new Call(place, operator.name(), List.of(left, right));
            }
            return left;
        }
    }

    /** The position of the {@code |} that ends a comprehension's value, or -1 if it has no bounds. */
    int boundsBar(Index index) {
        for (int bar = operators.size() - 1; bar >= 0; bar--) {
            if (operators.get(bar).name().is("|")) {
                return part(bar + 1, operators.size()).indexPosition(index) >= 0 ? bar : -1;
            }
        }
        return -1;
    }

    /**
     * Reads {@code lower <= index < upper}, in which either bound may be missing.
     *
     * @param expected the index that a comprehension has already named, or null
     * @param rest what follows {@code =} in {@code lower <= iv = [i, j] < upper}, or null
     */
    IndexSet toIndexSet(Index expected, OperatorChain rest, Expression step, Expression width) {
        if (rest != null) {
            List<Expression> allOperands = new ArrayList<>(operands);
            allOperands.addAll(rest.operands.subList(1, rest.operands.size()));
            List<Infix> allOperators = new ArrayList<>(operators);
            allOperators.addAll(rest.operators);
            IndexSet set = new OperatorChain(allOperands, allOperators).toIndexSet(expected, null, step, width);
            Index components = indexOf(rest.operands.getFirst());
            if (set.index().vector() == null || components == null || components.components() == null) {
                throw rest.operands.getFirst().place().error("expected an index such as `iv = [i, j]`");
            }
            return new IndexSet(new Index(set.index().vector(), components.components()), set.range());
        }
        int at = indexPosition(expected);
        if (at < 0) {
            throw toExpression().place().error("expected a generator such as `lower <= iv < upper`");
        }
        int last = operators.size();
        Range range = new Range(
                at == 0 ? null : part(0, at - 1).toExpression(),
                at == 0 || operators.get(at - 1).name().is("<="),
                at == last ? null : part(at + 1, last).toExpression(),
                at == last || operators.get(at).name().is("<="),
                step,
                width);
        return new IndexSet(indexOf(operands.get(at)), range);
    }

    private int indexPosition(Index expected) {
        int last = operators.size();
        int found = -1;
        for (int at = last; at >= 0; at--) {
            Index index = indexOf(operands.get(at));
            boolean delimited = (at == 0 || operators.get(at - 1).isBound())
                    && (at == last || operators.get(at).isBound());
            if (delimited && index != null && (expected == null || sameNames(index, expected))) {
                if (at > 0 && at < last) {
                    return at;
                }
                found = at;
            }
        }
        return found;
    }

    private static boolean sameNames(Index written, Index expected) {
        if (written.vector() != null || expected.vector() != null) {
            return written.vector() != null && written.vector().equals(expected.vector());
        }
        return namesOf(written).equals(namesOf(expected));
    }

    private static List<QualifiedName> namesOf(Index index) {
        List<QualifiedName> names = new ArrayList<>();
        for (Expression component : index.components()) {
            if (component instanceof Name name) {
                names.add(name.name());
            }
        }
        return names;
    }

    private static Index indexOf(Expression operand) {
        if (operand instanceof Name name) {
            return new Index(name.name().name(), null);
        }
        if (operand instanceof Group group && group.members().size() == 1) {
            return indexOf(group.members().getFirst());
        }
        if (operand instanceof Vector vector) {
            for (Expression element : vector.elements()) {
                if (!(element instanceof Name)) {
                    return null;
                }
            }
            return new Index(null, vector.elements());
        }
        return null;
    }
}
