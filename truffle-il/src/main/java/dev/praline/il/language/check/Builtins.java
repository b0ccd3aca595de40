package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Value.Elements;
import dev.praline.il.language.check.Value.Pair;
import dev.praline.il.language.check.Value.Place;
import dev.praline.il.language.check.Value.Scalar;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.library.Complex;
import dev.praline.il.language.library.Library;
import dev.praline.il.language.library.PrintedValues;
import dev.praline.il.language.library.Texts;
import dev.praline.il.memory.CLibrary;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks one call of a built-in procedure. */
record Builtins(Body body, String name) {
    private static final Map<String, UnaryOp> FUNCTIONS = Stream.of(
                    UnaryOp.SQRT,
                    UnaryOp.EXP,
                    UnaryOp.LOG,
                    UnaryOp.LOG10,
                    UnaryOp.SIN,
                    UnaryOp.COS,
                    UnaryOp.TAN,
                    UnaryOp.ASIN,
                    UnaryOp.ACOS,
                    UnaryOp.ATAN,
                    UnaryOp.SINH,
                    UnaryOp.COSH,
                    UnaryOp.TANH,
                    UnaryOp.FLOOR,
                    UnaryOp.CEIL)
            .collect(Collectors.toMap(op -> op.name().toLowerCase(Locale.ROOT), op -> op));
    private static final Set<String> OF_ONE = Set.of(
            "puts",
            "putchar",
            "strlen",
            "exit",
            "fabs",
            "abs",
            "aimag",
            "creal",
            "cimag",
            "conjg",
            "len",
            "len_trim",
            "trim",
            "ichar",
            "char",
            "sum",
            "maxval",
            "minval",
            "free",
            "deallocate",
            "dble");
    private static final Set<String> OF_ONE_OR_TWO = Set.of("int", "nint", "real", "cmplx", "size");
    private static final Set<String> OF_TWO = Set.of("atan2", "pow", "mod", "sign", "index", "dot_product");
    private static final Set<String> OF_MANY = Set.of("printf", "min", "max");

    static boolean has(String name) {
        return Stream.of(FUNCTIONS.keySet(), OF_ONE, OF_ONE_OR_TWO, OF_TWO, OF_MANY)
                .anyMatch(names -> names.contains(name));
    }

    Value check(List<Tree> trees) {
        int least = OF_TWO.contains(name) ? 2 : 1;
        int most = OF_MANY.contains(name) ? Integer.MAX_VALUE : OF_ONE_OR_TWO.contains(name) ? 2 : least;
        if (name.equals("printf") && !trees.isEmpty()) {
            return printf(trees);
        }
        if (trees.size() == 1 && (name.equals("free") || name.equals("deallocate"))) {
            return free(body.expressions.unsettled(trees.getFirst()));
        }
        List<Value> values = body.expressions.inOrder(body.calls.pieces(trees));
        if (values.size() < least || values.size() > most) {
            throw body.error("'" + name + "' cannot take " + values.size() + " arguments");
        }
        Value first = values.getFirst();
        CLibrary c = new CLibrary(body.checker.run);
        return switch (name) {
            case "puts" -> Values.integer(body.host(ScalarType.I32, given -> c.puts(given[0]), printed(first)));
            case "putchar" ->
                Values.integer(body.host(
                        ScalarType.I32, given -> c.putchar((Integer) given[0]), body.values.as(first, Basic.INTEGER)));
            case "strlen" ->
                new Scalar(
                        Basic.LONG,
                        first.type() instanceof Type.Text text
                                ? text.length()
                                : body.host(
                                        ScalarType.I64,
                                        given -> c.strlen(given[0]),
                                        body.values.as(first, new Type.Pointer(Basic.CHARACTER, true))));
            case "exit" -> {
                body.effect(Library::exit, body.values.as(first, Basic.LONG));
                yield Value.NOTHING;
            }
            case "size" -> size(body.sections.elements(first).extents(), values);
            case "sum", "maxval", "minval" -> reduce(body.sections.elements(first));
            case "dot_product" ->
                reduce(body.sections.elements(body.sections.spread(
                        values,
                        pair -> body.arithmetic.binary(Operator.MUL, conjugate(pair.getFirst()), pair.getLast()))));
            default -> body.sections.spread(values, this::elemental);
        };
    }

    private PureExpression printed(Value value) {
        if (value instanceof Place text && text.type() instanceof Type.Text) {
            return body.host(null, Texts::bytes, text.position(), text.type().size());
        }
        if (!value.type().isNumber() || value instanceof Elements) {
            return body.values.as(value, new Type.Pointer(Basic.VOID, true));
        }
        return body.values.as(value, value.type().isInteger() ? Basic.LONG : Basic.DOUBLE);
    }

    /** The arguments are gathered while the program runs, because implied loops decide how many there are. */
    private Value printf(List<Tree> trees) {
        PureExpression gathered = body.host(null, none -> new PrintedValues());
        body.sections.visit(trees, value -> {
            boolean isCharacter =
                    value.type() instanceof Basic basic && basic == Basic.CHARACTER && !Sections.isArray(value);
            body.effect(
                    PrintedValues::add,
                    gathered,
                    isCharacter
                            ? body.host(
                                    null, given -> new byte[] {(Byte) given[0]}, body.values.as(value, Basic.CHARACTER))
                            : printed(value));
        });
        CLibrary c = new CLibrary(body.checker.run);
        return Values.integer(body.host(ScalarType.I32, given -> ((PrintedValues) given[0]).print(c), gathered));
    }

    private Value free(Value storage) {
        Value held = body.values.pin(storage);
        body.effect(
                body.checker.library::free,
                body.values.as(body.values.settle(held), new Type.Pointer(Basic.VOID, false)));
        if (held.type() instanceof Type.Allocatable) {
            body.assignments.initialize(held, null, false);
        }
        return Value.NOTHING;
    }

    private Value size(List<PureExpression> extents, List<Value> values) {
        if (values.size() == 1) {
            return Values.integer(extents.stream().reduce(PureExpressions.ONE, PureExpressions::multiply));
        }
        PureExpression axis = body.hold(body.sections.checked(
                body.expressions.index(values.getLast()), PureExpressions.ONE, PureExpressions.size(extents.size())));
        PureExpression extent = extents.getFirst();
        for (int i = 1; i < extents.size(); i++) {
            extent = PureExpressions.choice(
                    PureExpressions.compare(Comparison.EQ, axis, PureExpressions.size(i)), extents.get(i), extent);
        }
        return Values.integer(extent);
    }

    private Value reduce(Elements array) {
        boolean adds = !name.endsWith("val");
        if (!(array.type() instanceof Basic element) || (!adds && element.scalar() == null)) {
            throw body.error("'" + name + "' is not defined on an array of " + array.type());
        }
        Basic type = element.with(Basic.INTEGER);
        Value total = body.objects.local(null, type, false, false);
        BinaryOp op = name.equals("maxval") ? BinaryOp.MAX : BinaryOp.MIN;
        double huge = type == Basic.FLOAT ? Float.MAX_VALUE : Double.MAX_VALUE;
        body.assignments.assign(
                total,
                adds
                        ? Values.integer(PureExpressions.ZERO)
                        : body.values.convert(
                                new Scalar(
                                        Basic.DOUBLE,
                                        PureExpressions.real(
                                                ScalarType.F64,
                                                op == BinaryOp.MIN ? huge : type.isUnsigned() ? 0 : -huge)),
                                type));
        body.sections.forEach(
                array.extents(),
                indices -> body.assignments.assign(
                        total,
                        adds
                                ? body.arithmetic.binary(
                                        Operator.ADD, total, array.at().apply(indices))
                                : extreme(op, total, array.at().apply(indices))));
        return body.values.read(total);
    }

    private Value extreme(BinaryOp op, Value first, Value second) {
        Basic type = real(first).with(real(second));
        return new Scalar(
                type,
                PureExpressions.binary(
                        !type.isUnsigned() ? op : op == BinaryOp.MIN ? BinaryOp.UNSIGNED_MIN : BinaryOp.UNSIGNED_MAX,
                        body.values.as(first, type),
                        body.values.as(second, type)));
    }

    /** The type of a number, or of each half of a complex one. */
    private Basic real(Value value) {
        Basic type = value.type() instanceof Basic basic && basic.isNumber()
                ? basic
                : (Basic) body.values.number(value).type();
        return type.isComplex() ? type.part() : type;
    }

    private Basic floating(Value value) {
        return real(value).isReal() ? real(value) : Basic.DOUBLE;
    }

    private Value conjugate(Value value) {
        return body.values.read(value) instanceof Pair pair
                ? new Pair(pair.type(), pair.real(), PureExpressions.unary(UnaryOp.NEG, pair.imaginary()))
                : value;
    }

    private Pair pair(Value value) {
        return body.arithmetic.pair(value, real(value).with(Basic.COMPLEX));
    }

    private Value elemental(List<Value> values) {
        Value first = values.getFirst();
        Value last = values.getLast();
        boolean wide =
                values.size() == 2 && last instanceof Scalar kind && PureExpressions.is(kind.formula(), Long.BYTES);
        return switch (name) {
            case "len" -> Values.integer(body.values.text(first).type().size());
            case "len_trim" -> Values.integer(trimmed(body.values.text(first)));
            case "trim" -> {
                Place text = (Place) body.values.pin(body.values.text(first));
                yield new Place(new Type.Text(trimmed(text)), text.position(), true, null);
            }
            case "index" -> Values.integer(body.arithmetic.onTexts(ScalarType.I32, Texts::index, first, last));
            case "ichar" -> body.values.convert(body.values.convert(first, Basic.UNSIGNED_CHARACTER), Basic.INTEGER);
            case "char" -> body.values.convert(first, Basic.CHARACTER);
            case "int" -> body.values.convert(first, wide ? Basic.LONG : Basic.INTEGER);
            case "nint" -> {
                PureExpression x = body.hold(body.values.as(first, Basic.DOUBLE));
                PureExpression half = PureExpressions.real(ScalarType.F64, Math.nextDown(0.5));
                PureExpression away = PureExpressions.choice(
                        PureExpressions.compare(Comparison.LT, x, PureExpressions.number(ScalarType.F64, 0)),
                        PureExpressions.subtract(x, half),
                        PureExpressions.add(x, half));
                yield body.values.convert(new Scalar(Basic.DOUBLE, away), wide ? Basic.LONG : Basic.INTEGER);
            }
            case "real" ->
                body.values.convert(first, wide ? Basic.DOUBLE : first.type().isComplex() ? real(first) : Basic.FLOAT);
            case "dble" -> body.values.convert(first, Basic.DOUBLE);
            case "cmplx" -> {
                Basic type = real(first).with(real(last)).with(Basic.COMPLEX);
                yield values.size() == 1
                        ? pair(first)
                        : new Pair(type, body.values.as(first, type.part()), body.values.as(last, type.part()));
            }
            case "creal" -> new Scalar(pair(first).type().part(), pair(first).real());
            case "aimag", "cimag" ->
                new Scalar(pair(first).type().part(), pair(first).imaginary());
            case "conjg" -> conjugate(pair(first));
            case "abs" ->
                first.type().isComplex()
                        ? new Scalar(
                                real(first),
                                PureExpressions.binary(
                                        BinaryOp.HYPOT,
                                        pair(first).real(),
                                        pair(first).imaginary()))
                        : body.arithmetic.unary(real(first).isUnsigned() ? null : UnaryOp.ABS, first);
            case "fabs" ->
                new Scalar(floating(first), PureExpressions.unary(UnaryOp.ABS, body.values.as(first, floating(first))));
            case "min", "max" ->
                values.stream()
                        .reduce((a, b) -> extreme(name.equals("min") ? BinaryOp.MIN : BinaryOp.MAX, a, b))
                        .orElseThrow();
            case "mod" -> body.arithmetic.binary(Operator.MOD, first, last);
            case "sign" -> {
                Basic type = real(first).with(Basic.INTEGER);
                PureExpression size = body.hold(PureExpressions.unary(UnaryOp.ABS, body.values.as(first, type)));
                PureExpression sign = body.hold(body.values.as(last, Basic.DOUBLE));
                PureExpression zero = PureExpressions.number(ScalarType.F64, 0);
                // The reciprocal shows the sign of a zero.
                PureExpression negative = PureExpressions.compare(
                        Comparison.LT,
                        PureExpressions.add(
                                sign,
                                PureExpressions.binary(BinaryOp.DIV, PureExpressions.number(ScalarType.F64, 1), sign)),
                        zero);
                yield new Scalar(
                        type, PureExpressions.choice(negative, PureExpressions.unary(UnaryOp.NEG, size), size));
            }
            case "atan2", "pow" -> {
                Basic type = floating(first).with(floating(last));
                yield new Scalar(
                        type,
                        PureExpressions.binary(
                                name.equals("pow") ? BinaryOp.POW : BinaryOp.ATAN2,
                                body.values.as(first, type),
                                body.values.as(last, type)));
            }
            default -> function(FUNCTIONS.get(name), first);
        };
    }

    private PureExpression trimmed(Place text) {
        return body.host(
                ScalarType.I64,
                Texts::trimmedLength,
                text.position(),
                text.type().size());
    }

    private Value function(UnaryOp op, Value value) {
        if (!value.type().isComplex()) {
            return new Scalar(floating(value), PureExpressions.unary(op, body.values.as(value, floating(value))));
        }
        UnaryOperator<Complex> function =
                switch (op) {
                    case SQRT -> Complex::sqrt;
                    case EXP -> Complex::exp;
                    case LOG -> Complex::log;
                    case SIN -> Complex::sin;
                    case COS -> Complex::cos;
                    default -> throw body.error("'" + name + "' is not defined on " + value.type());
                };
        Pair operand = pair(value);
        return body.arithmetic.complex((z, same) -> function.apply(z), operand, operand);
    }
}
