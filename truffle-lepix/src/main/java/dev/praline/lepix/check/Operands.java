package dev.praline.lepix.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.lepix.tree.Service;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import java.util.List;

/** The binary operators. */
final class Operands {
    private Operands() {}

    static Term combine(String symbol, Term first, Term second, SourceSection place) {
        if (symbol.equals("&&") || symbol.equals("and")) {
            return Terms.choice(Conversions.condition(first, place), Conversions.condition(second, place), Terms.FALSE);
        }
        if (symbol.equals("||") || symbol.equals("or")) {
            return Terms.choice(Conversions.condition(first, place), Terms.TRUE, Conversions.condition(second, place));
        }
        Type type = Conversions.leadingType(List.of(first, second));
        Term left = Conversions.adapt(first, type);
        Term right = Conversions.adapt(second, type);
        if ((symbol.equals("<<") || symbol.equals(">>"))
                && left.type().isInteger()
                && right.type().isInteger()) {
            right = Terms.convert(left.type(), right);
        }
        Term result = left.type().equals(right.type()) ? apply(symbol, left, right, place) : null;
        if (result != null) {
            return result;
        }
        String hint = left.type().isNumber()
                        && right.type().isNumber()
                        && !left.type().equals(right.type())
                ? "; convert one of them with 'as'"
                : left.type() == Basic.STRING ^ right.type() == Basic.STRING
                        ? "; lib.to_string makes a string of any value"
                        : "";
        throw new CompileError(
                place, "'" + symbol + "' is not defined on " + left.type() + " and " + right.type() + hint);
    }

    /** Null if the operator does not take the type. */
    private static Term apply(String symbol, Term left, Term right, SourceSection place) {
        Type type = left.type();
        Comparison comparison =
                switch (symbol) {
                    case "==" -> Comparison.EQ;
                    case "!=" -> Comparison.NE;
                    case "<", ">" -> Comparison.LT;
                    case "<=", ">=" -> Comparison.LE;
                    default -> null;
                };
        boolean swapped = symbol.startsWith(">");
        if (type == Basic.STRING) {
            if (comparison != null) {
                return Terms.compare(
                        comparison,
                        swapped,
                        new Term.Library(Basic.INT, Service.ORDER, List.of(left, right), place),
                        Terms.integer(0));
            }
            return symbol.equals("+") ? new Term.Library(type, Service.JOIN, List.of(left, right), place) : null;
        }
        if (comparison != null) {
            boolean isEquality = comparison == Comparison.EQ || comparison == Comparison.NE;
            return type.isNumber() || (isEquality && type.scalar() != null)
                    ? Terms.compare(comparison, swapped, left, right)
                    : null;
        }
        BinaryOp op =
                switch (symbol) {
                    case "+" -> BinaryOp.ADD;
                    case "-" -> BinaryOp.SUB;
                    case "*" -> BinaryOp.MUL;
                    case "/" -> BinaryOp.DIV;
                    case "%" -> BinaryOp.REM;
                    case "&" -> BinaryOp.AND;
                    case "|" -> BinaryOp.OR;
                    case "^" -> BinaryOp.XOR;
                    case "<<" -> BinaryOp.SHIFT_LEFT;
                    default -> BinaryOp.SHIFT_RIGHT;
                };
        boolean defined =
                switch (op) {
                    case AND, OR, XOR -> type.isInteger() || type == Basic.BOOL;
                    case SHIFT_LEFT, SHIFT_RIGHT -> type.isInteger();
                    default -> type.isNumber();
                };
        return defined ? Terms.binary(op, left, right, place) : null;
    }
}
