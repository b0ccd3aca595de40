package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Value.Pair;
import dev.praline.il.language.check.Value.Scalar;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.library.Complex;
import dev.praline.il.language.library.Library;
import dev.praline.il.language.library.Texts;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.source.CompileError;
import dev.praline.il.tree.Operator;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The operators on numbers, pointers and strings. */
final class Arithmetic {
    private static final Set<Operator> COMPARISONS =
            EnumSet.of(Operator.EQ, Operator.NEQ, Operator.LT, Operator.LE, Operator.GT, Operator.GE);

    private final Body body;

    Arithmetic(Body body) {
        this.body = body;
    }

    /** Bitwise and is {@code AND_ASSIGN}; {@code AND} and {@code OR} here evaluate both operands. */
    Value binary(Operator op, Value left, Value right) {
        boolean pointers = left.type() instanceof Type.Pointer
                || right.type() instanceof Type.Pointer
                || left instanceof Value.Procedures
                || right instanceof Value.Procedures;
        if (pointers && !(left instanceof Value.Elements) && !(right instanceof Value.Elements)) {
            return onPointers(op, left, right);
        }
        return body.sections.spread(
                List.of(left, right), operands -> onScalars(op, operands.getFirst(), operands.getLast()));
    }

    private Value onScalars(Operator op, Value first, Value second) {
        if (op == Operator.AND || op == Operator.OR) {
            return Values.truth(PureExpressions.binary(
                    op == Operator.AND ? BinaryOp.AND : BinaryOp.OR,
                    body.values.condition(first),
                    body.values.condition(second)));
        }
        if (COMPARISONS.contains(op)
                && Values.isText(first)
                && Values.isText(second)
                && !(PureExpressions.is(first.type().size(), 1)
                        && PureExpressions.is(second.type().size(), 1))) {
            return compare(
                    op,
                    onTexts(ScalarType.I32, Texts::compare, first, second),
                    PureExpressions.number(ScalarType.I32, 0),
                    false);
        }
        if (first.type() instanceof Type.Pointer
                || second.type() instanceof Type.Pointer
                || (first instanceof Value.Place text && text.literal() != null && text.literal().length != 2)) {
            return onPointers(op, first, second);
        }
        Value left = body.values.number(first);
        Value right = body.values.number(second);
        boolean shifts = op == Operator.LEFT_SHIFT || op == Operator.RIGHT_SHIFT;
        Basic type =
                ((Basic) left.type()).with(shifts && right.type().isInteger() ? Basic.INTEGER : (Basic) right.type());
        if (type.isComplex()) {
            return onPairs(op, pair(left, type), pair(right, type));
        }
        PureExpression a = body.values.as(left, type);
        PureExpression b = body.values.as(right, type);
        if (COMPARISONS.contains(op)) {
            return compare(op, a, b, type.isUnsigned());
        }
        BinaryOp machine =
                switch (op) {
                    case ADD -> BinaryOp.ADD;
                    case SUB -> BinaryOp.SUB;
                    case MUL -> BinaryOp.MUL;
                    case DIV -> type.isUnsigned() ? BinaryOp.UNSIGNED_DIV : BinaryOp.DIV;
                    case MOD -> type.isUnsigned() ? BinaryOp.UNSIGNED_REM : BinaryOp.REM;
                    case POWER -> BinaryOp.POW;
                    case LEFT_SHIFT -> BinaryOp.SHIFT_LEFT;
                    case RIGHT_SHIFT -> type.isUnsigned() ? BinaryOp.UNSIGNED_SHIFT_RIGHT : BinaryOp.SHIFT_RIGHT;
                    case XOR -> BinaryOp.XOR;
                    case IOR -> BinaryOp.OR;
                    default -> BinaryOp.AND;
                };
        if (type.isReal()
                && (shifts
                        || EnumSet.of(BinaryOp.XOR, BinaryOp.OR, BinaryOp.AND).contains(machine))) {
            throw undefined(op, left, right);
        }
        return new Scalar(
                type, op == Operator.POWER ? power(a, b, right) : PureExpressions.binary(machine, a, b, body.place));
    }

    private PureExpression power(PureExpression base, PureExpression exponent, Value written) {
        if (written.type().isInteger()
                && ((Scalar) written).formula() instanceof PureExpression.Const known
                && (known.bits() == 2 || known.bits() == 3)) {
            PureExpression held = body.hold(base);
            return PureExpressions.multiply(known.bits() == 2 ? held : PureExpressions.multiply(held, held), held);
        }
        if (base.type().isFloat()) {
            return PureExpressions.binary(BinaryOp.POW, base, exponent);
        }
        if (base instanceof PureExpression.Const a && exponent instanceof PureExpression.Const b && b.bits() >= 0) {
            return PureExpressions.number(base.type(), Library.power(a.bits(), b.bits()));
        }
        return PureExpressions.convert(
                base.type(),
                body.host(
                        ScalarType.I64,
                        values -> Library.power(Scalars.toBits(values[0]), Scalars.toBits(values[1])),
                        base,
                        exponent));
    }

    private CompileError undefined(Operator op, Value left, Value right) {
        return body.error("'" + (op == Operator.AND_ASSIGN ? "&" : op) + "' is not defined on " + Values.describe(left)
                + " and " + Values.describe(right));
    }

    private static Value compare(Operator op, PureExpression a, PureExpression b, boolean unsigned) {
        Comparison comparison =
                switch (op) {
                    case EQ -> Comparison.EQ;
                    case NEQ -> Comparison.NE;
                    case LT, GT -> unsigned ? Comparison.UNSIGNED_LT : Comparison.LT;
                    default -> unsigned ? Comparison.UNSIGNED_LE : Comparison.LE;
                };
        return Values.truth(
                op == Operator.GT || op == Operator.GE
                        ? PureExpressions.compare(comparison, b, a)
                        : PureExpressions.compare(comparison, a, b));
    }

    private Value onPointers(Operator op, Value left, Value right) {
        if (COMPARISONS.contains(op)) {
            Type common = left.type() instanceof Type.Pointer
                    ? left.type()
                    : right.type() instanceof Type.Pointer ? right.type() : new Type.Pointer(Basic.VOID, false);
            return compare(op, body.values.as(left, common), body.values.as(right, common), true);
        }
        if (op == Operator.ADD && left.type().isInteger()) {
            return onPointers(op, right, left);
        }
        Scalar pointer = body.values
                .pointer(left)
                .filter(found -> op == Operator.ADD || op == Operator.SUB)
                .orElseThrow(() -> undefined(op, left, right));
        PureExpression size = ((Type.Pointer) pointer.type()).target().size();
        if (right.type().isInteger()) {
            return new Scalar(
                    pointer.type(),
                    PureExpressions.binary(
                            op == Operator.ADD ? BinaryOp.ADD : BinaryOp.SUB,
                            pointer.formula(),
                            PureExpressions.multiply(body.values.as(right, Basic.LONG), size)));
        }
        Scalar other = body.values
                .pointer(right)
                .filter(found -> op == Operator.SUB)
                .orElseThrow(() -> undefined(op, left, right));
        return new Scalar(
                Basic.LONG,
                PureExpressions.binary(
                        BinaryOp.DIV, PureExpressions.subtract(pointer.formula(), other.formula()), size, body.place));
    }

    /** Calls Java code with the position and the length of each of two strings. */
    PureExpression onTexts(ScalarType result, Function<Object[], Object> function, Value first, Value second) {
        Value.Place left = body.values.text(first);
        Value.Place right = body.values.text(second);
        return body.host(
                result,
                function,
                left.position(),
                left.type().size(),
                right.position(),
                right.type().size());
    }

    Pair pair(Value value, Basic type) {
        return (Pair) body.values.freeze(body.values.convert(value, type));
    }

    private Value onPairs(Operator op, Pair a, Pair b) {
        return switch (op) {
            case ADD ->
                new Pair(
                        a.type(),
                        PureExpressions.add(a.real(), b.real()),
                        PureExpressions.add(a.imaginary(), b.imaginary()));
            case SUB ->
                new Pair(
                        a.type(),
                        PureExpressions.subtract(a.real(), b.real()),
                        PureExpressions.subtract(a.imaginary(), b.imaginary()));
            case MUL ->
                new Pair(
                        a.type(),
                        PureExpressions.subtract(
                                PureExpressions.multiply(a.real(), b.real()),
                                PureExpressions.multiply(a.imaginary(), b.imaginary())),
                        PureExpressions.add(
                                PureExpressions.multiply(a.real(), b.imaginary()),
                                PureExpressions.multiply(a.imaginary(), b.real())));
            case DIV -> complex(Complex::over, a, b);
            case POWER -> complex(Complex::power, a, b);
            case EQ, NEQ -> {
                PureExpression same = PureExpressions.binary(
                        BinaryOp.AND,
                        PureExpressions.compare(Comparison.EQ, a.real(), b.real()),
                        PureExpressions.compare(Comparison.EQ, a.imaginary(), b.imaginary()));
                yield Values.truth(op == Operator.EQ ? same : PureExpressions.not(same));
            }
            default -> throw undefined(op, a, b);
        };
    }

    Value complex(BinaryOperator<Complex> function, Pair a, Pair b) {
        PureExpression result = body.host(
                null,
                values -> function.apply(Complex.of(values[0], values[1]), Complex.of(values[2], values[3]))
                        .stored(),
                a.real(),
                a.imaginary(),
                b.real(),
                b.imaginary());
        return body.values.convert(new Value.Place(Basic.DOUBLE_COMPLEX, result), a.type());
    }

    /** A null operation only promotes. */
    Value unary(UnaryOp op, Value operand) {
        return body.sections.spread(List.of(operand), operands -> {
            Value number = body.values.number(operands.getFirst());
            Basic type = ((Basic) number.type()).with(Basic.INTEGER);
            if (op == UnaryOp.NOT && !type.isInteger()) {
                throw body.error("'~' is not defined on " + type);
            }
            UnaryOperator<PureExpression> apply = formula -> op == null ? formula : PureExpressions.unary(op, formula);
            return number instanceof Pair pair
                    ? new Pair(type, apply.apply(pair.real()), apply.apply(pair.imaginary()))
                    : new Scalar(type, apply.apply(body.values.as(number, type)));
        });
    }
}
