package dev.praline.caiman.glsl;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;

/** The operators, conversions and built-in functions, on values that are already computed. */
record Operators(Translator shader) {
    static final Map<String, Integer> ARITIES = Map.of("abs", 1, "min", 2, "max", 2, "clamp", 3, "floor", 1, "sqrt", 1);

    Expr cast(Typed value, GlslType type) {
        boolean unsigned = value.type() == GlslType.UINT || type == GlslType.UINT;
        return shader.builder.convert(type.scalar, value.atom(), unsigned);
    }

    Expr implicitly(Typed value, GlslType type, ParserRuleContext place) {
        if (!value.type().convertsTo(type)) {
            throw shader.error(place, "expected " + type + " but found " + value.type());
        }
        return cast(value, type);
    }

    GlslType common(GlslType left, GlslType right, ParserRuleContext place) {
        if (!left.convertsTo(right) && !right.convertsTo(left)) {
            throw shader.error(place, left + " and " + right + " cannot be combined");
        }
        return left.convertsTo(right) ? right : left;
    }

    private void require(boolean suits, String operator, GlslType type, ParserRuleContext place) {
        if (!suits) {
            throw shader.error(place, "'" + operator + "' does not apply to " + type);
        }
    }

    Typed unary(String operator, Typed operand, ParserRuleContext place) {
        GlslType type = operand.type();
        boolean inverts = operator.equals("!") || operator.equals("~");
        require(operator.equals("~") ? type.isInteger() : inverts == (type == GlslType.BOOL), operator, type, place);
        return operator.equals("+")
                ? operand
                : new Typed(shader.builder.unary(inverts ? UnaryOp.NOT : UnaryOp.NEG, operand.atom()), type);
    }

    Typed binary(String operator, Typed left, Typed right, ParserRuleContext place) {
        KernelBuilder builder = shader.builder;
        if (operator.equals("<<") || operator.equals(">>")) {
            require(left.type().isInteger(), operator, left.type(), place);
            require(right.type().isInteger(), operator, right.type(), place);
            BinaryOp down = left.type() == GlslType.UINT ? BinaryOp.UNSIGNED_SHIFT_RIGHT : BinaryOp.SHIFT_RIGHT;
            return new Typed(
                    builder.binary(operator.equals("<<") ? BinaryOp.SHIFT_LEFT : down, left.atom(), right.atom()),
                    left.type());
        }
        GlslType type = common(left.type(), right.type(), place);
        boolean suits =
                switch (operator) {
                    case "==", "!=" -> true;
                    case "^^" -> type == GlslType.BOOL;
                    case "%", "&", "|", "^" -> type.isInteger();
                    default -> type != GlslType.BOOL;
                };
        require(suits, operator, type, place);
        Expr x = cast(left, type);
        Expr y = cast(right, type);
        boolean unsigned = type == GlslType.UINT;
        Comparison below = unsigned ? Comparison.UNSIGNED_LT : Comparison.LT;
        Comparison notAbove = unsigned ? Comparison.UNSIGNED_LE : Comparison.LE;
        Expr result =
                switch (operator) {
                    case "==" -> builder.compare(Comparison.EQ, x, y);
                    case "!=" -> builder.compare(Comparison.NE, x, y);
                    case "<" -> builder.compare(below, x, y);
                    case ">" -> builder.compare(below, y, x);
                    case "<=" -> builder.compare(notAbove, x, y);
                    case ">=" -> builder.compare(notAbove, y, x);
                    case "+" -> builder.add(x, y);
                    case "-" -> builder.subtract(x, y);
                    case "*" -> builder.multiply(x, y);
                    case "/" -> divide(unsigned ? BinaryOp.UNSIGNED_DIV : BinaryOp.DIV, x, y);
                    case "%" -> divide(unsigned ? BinaryOp.UNSIGNED_REM : BinaryOp.REM, x, y);
                    case "&" -> builder.and(x, y);
                    case "|" -> builder.or(x, y);
                    default -> builder.binary(BinaryOp.XOR, x, y);
                };
        return new Typed(result, result.type() == ScalarType.BOOL ? GlslType.BOOL : type);
    }

    /** An integer divided by zero is zero. */
    private Expr divide(BinaryOp op, Expr dividend, Expr divisor) {
        KernelBuilder builder = shader.builder;
        if (divisor.type().isFloat()) {
            return builder.binary(op, dividend, divisor);
        }
        Expr byZero = builder.compare(Comparison.EQ, divisor, Const.of(0));
        return builder.select(
                byZero, Const.of(0), builder.binary(op, dividend, builder.select(byZero, Const.of(1), divisor)));
    }

    Typed builtIn(String name, List<Typed> arguments, ParserRuleContext place) {
        if (arguments.size() != ARITIES.get(name)) {
            throw shader.error(
                    place, "'" + name + "' takes " + ARITIES.get(name) + " arguments, not " + arguments.size());
        }
        GlslType widest = arguments.stream()
                .map(Typed::type)
                .reduce((x, y) -> common(x, y, place))
                .orElseThrow();
        require(widest != GlslType.BOOL, name, widest, place);
        boolean onFloats =
                name.equals("floor") || name.equals("sqrt") || (name.equals("abs") && widest == GlslType.UINT);
        GlslType type = onFloats ? GlslType.FLOAT : widest;
        List<Expr> x = arguments.stream().map(argument -> cast(argument, type)).toList();
        BinaryOp min = type == GlslType.UINT ? BinaryOp.UNSIGNED_MIN : BinaryOp.MIN;
        BinaryOp max = type == GlslType.UINT ? BinaryOp.UNSIGNED_MAX : BinaryOp.MAX;
        KernelBuilder builder = shader.builder;
        return new Typed(
                switch (name) {
                    case "abs" -> builder.unary(UnaryOp.ABS, x.getFirst());
                    case "floor" -> builder.unary(UnaryOp.FLOOR, x.getFirst());
                    case "sqrt" -> builder.unary(UnaryOp.SQRT, x.getFirst());
                    case "min" -> builder.binary(min, x.get(0), x.get(1));
                    case "max" -> builder.binary(max, x.get(0), x.get(1));
                    default -> builder.binary(min, builder.binary(max, x.get(0), x.get(1)), x.get(2));
                },
                type);
    }
}
