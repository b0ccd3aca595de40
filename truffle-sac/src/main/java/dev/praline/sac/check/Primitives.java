package dev.praline.sac.check;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.ScalarOp;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The operations whose names stand between underscores. Those that are loops are in the library's Primitives. */
final class Primitives {
    private static final Map<String, Primitive> CONVERSIONS = new HashMap<>();
    private static final Set<String> FLOAT_FUNCTIONS = Set.of(
            "sqrt", "floor", "ceil", "rint", "exp", "expm1", "log", "log10", "log1p", "cbrt", "sin", "cos", "tan",
            "asin", "acos", "atan", "sinh", "cosh", "tanh");

    static {
        String[] names = {"bool", "c", "b", "s", "i", "l", "ll", "ub", "us", "ui", "ul", "ull", "f", "d"};
        for (Primitive primitive : Primitive.values()) {
            CONVERSIONS.put("to" + names[primitive.ordinal()], primitive);
        }
    }

    private final Place place;
    private final String name;
    private final List<Term> arguments;

    private Primitives(Place place, String name, List<Term> arguments) {
        this.place = place;
        this.name = name;
        this.arguments = arguments;
    }

    /** Null if there is no such operation. */
    static Term apply(Place place, String name, List<Term> arguments) {
        return name.startsWith("_") && name.endsWith("_") ? new Primitives(place, name, arguments).apply() : null;
    }

    /** A function of C's maths library as an operation of the kernel IR, or null if it is none. */
    static Term ofC(Place place, String function, List<Term> arguments, List<Type> results) {
        Type type = results.size() == 1 ? results.getFirst() : Type.INT;
        if (!type.isPrimitiveScalar() || !((Primitive) type.element()).scalar().isFloat()) {
            return null;
        }
        String stem = type.element() == Primitive.FLOAT && function.endsWith("f")
                ? function.substring(0, function.length() - 1)
                : function;
        boolean isUnary = FLOAT_FUNCTIONS.contains(stem) || stem.equals("fabs");
        boolean isBinary = Set.of("pow", "atan2", "hypot", "fmod").contains(stem);
        if (!Terms.typesOf(arguments).equals(Collections.nCopies(isUnary ? 1 : 2, type)) || !(isUnary || isBinary)) {
            return null;
        }
        return apply(place, "_" + (stem.equals("fabs") ? "abs" : stem) + (isUnary ? "_S_" : "_SxS_"), arguments);
    }

    private Term apply() {
        return switch (name) {
            case "_dim_A_" -> Terms.rankOf(argument(0, 1));
            case "_shape_A_" -> Terms.shapeOf(argument(0, 1));
            case "_sel_VxA_" -> Terms.select(place, index(0, 2), argument(1, 2), true);
            case "_sel_", "_sel_VxIA_" -> Terms.select(place, index(0, 2), argument(1, 2), false);
            case "_modarray_AxVxS_" -> modify(Shape.SCALAR);
            case "_modarray_", "_modarray_AxVxA_" -> modify(Shape.ANY);
            case "_reshape_VxA_" -> {
                Term shape = vector(0, 2);
                yield new Term.Reshape(
                        place, shape, argument(1, 2), argument(1, 2).type().with(Terms.denoted(shape)));
            }
            case "_slice_" -> Terms.slice(place, vector(0, 3), scalar(1, 3), scalar(2, 3));
            case "_same_" -> Terms.same(vector(0, 2), vector(1, 2));
            case "_zero_A_" -> zero(argument(0, 1).type().element());
            case "_one_A_", "_least_A_", "_greatest_A_" -> limit(primitive());
            case "_primitive_A_" -> {
                primitive();
                yield argument(0, 1);
            }
            case "_hideValue_SxA_" -> argument(1, 2);
            case "_hideShape_SxA_", "_hideDim_SxA_" -> {
                Term value = argument(1, 2);
                Steps steps = new Steps();
                Term.Read hidden = steps.temporary(value);
                Shape shape = value.type().shape();
                Shape seen = shape.hasRank() && name.equals("_hideShape_SxA_") ? Shape.ofRank(shape.rank()) : Shape.ANY;
                yield steps.finish(new Term.Read(
                        hidden.variable().holding(seen), value.type().with(seen)));
            }
            case "_fail_" -> failure();
            default -> elementwise();
        };
    }

    private static Term zero(Element element) {
        return element instanceof Primitive primitive
                ? new Term.Constant(primitive, primitive == Primitive.CHAR ? ' ' : 0)
                : new Term.Zero(Type.scalar(element));
    }

    private Primitive primitive() {
        if (argument(0, 1).type().element() instanceof Primitive primitive) {
            return primitive;
        }
        throw new Refusal(
                place, "`" + name + "` is not defined on " + argument(0, 1).type());
    }

    private Term limit(Primitive element) {
        ScalarType type = element.scalar();
        boolean isLeast = name.equals("_least_A_");
        if (name.equals("_one_A_")) {
            return new Term.Constant(element, Operations.convert(type, ScalarType.I32, 1, false));
        } else if (type.isFloat()) {
            double greatest = type == ScalarType.F32 ? Float.MAX_VALUE : Double.MAX_VALUE;
            return new Term.Constant(element, Operations.fromDouble(type, isLeast ? -greatest : greatest));
        }
        return new Term.Constant(
                element,
                Operations.neutral(arithmetic(isLeast ? "max" : "min", element), type)
                        .bits());
    }

    /** {@code _fail_("format", details)}, for the library's own errors. */
    private Term failure() {
        if (!place.isInLibrary()) {
            return null;
        }
        String message = new String(((Term.Text) arguments.getFirst()).bytes(), StandardCharsets.UTF_8);
        return new Term.Fail(place, message, arguments.subList(1, arguments.size()), List.of());
    }

    private Term modify(Shape cell) {
        Term array = argument(0, 3);
        Term value = Terms.conform(place, argument(2, 3), array.type().with(cell), "the new element");
        return new Term.Modify(place, index(1, 3), value, array, array.type());
    }

    private Term argument(int position, int count) {
        if (arguments.size() != count) {
            throw new Refusal(place, "`" + name + "` takes " + count + " arguments, not " + arguments.size());
        }
        return arguments.get(position);
    }

    private Term vector(int position, int count) {
        return Terms.conform(place, argument(position, count), Type.INDEX, role(position));
    }

    private Term scalar(int position, int count) {
        return Terms.conform(place, argument(position, count), Type.INT, role(position));
    }

    private Term index(int position, int count) {
        Term index = argument(position, count);
        return Terms.conform(place, index, index.type().shape().isScalar() ? Type.INT : Type.INDEX, "an index");
    }

    private String role(int position) {
        return "argument " + (position + 1) + " of `" + name + "`";
    }

    /** The names such as {@code _add_SxV_}, whose end says which operands are scalars and which vectors. */
    private Term elementwise() {
        int cut = name.lastIndexOf('_', name.length() - 2);
        String forms = cut < 1 ? "" : name.substring(cut + 1, name.length() - 1);
        if (!Set.of("S", "V", "SxS", "SxV", "VxS", "VxV").contains(forms)) {
            return null;
        }
        String stem = name.substring(1, cut);
        int count = forms.length() == 1 ? 1 : 2;
        Element first = arguments.isEmpty() ? null : arguments.getFirst().type().element();
        Primitive element = first instanceof Primitive primitive ? primitive : Primitive.INT;
        ScalarOp op = count == 1 ? unary(stem, element) : binary(stem, element);
        if (op == null) {
            return null;
        }
        Shape shape = Shape.SCALAR;
        List<Term> operands = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Shape form = forms.charAt(2 * i) == 'S' ? Shape.SCALAR : Shape.VECTOR;
            operands.add(Terms.conform(place, argument(i, count), new Type(element, form), role(i)));
            Shape found = operands.getLast().type().shape();
            shape = found.isScalar() || shape.vectorLength() >= 0 ? shape : found;
        }
        if (!accepts(stem, op, element)) {
            throw new Refusal(place, "`" + name + "` is not defined on " + element);
        }
        Primitive result = op instanceof ScalarOp.Compare ? Primitive.BOOL : CONVERSIONS.getOrDefault(stem, element);
        if (op instanceof ScalarOp.Convert && result == element) {
            return operands.getFirst();
        }
        return Terms.apply(place, op, operands, new Type(result, shape));
    }

    private static ScalarOp unary(String stem, Primitive element) {
        Primitive target = CONVERSIONS.get(stem);
        if (target != null) {
            return new ScalarOp.Convert(
                    target.scalar(), element.scalar().isFloat() ? target.isUnsigned() : element.isUnsigned());
        }
        return switch (stem) {
            case "neg" -> new ScalarOp.Unary(UnaryOp.NEG);
            case "abs" ->
                element.isUnsigned() ? new ScalarOp.Convert(element.scalar(), true) : new ScalarOp.Unary(UnaryOp.ABS);
            case "not", "complement" -> new ScalarOp.Unary(UnaryOp.NOT);
            default ->
                FLOAT_FUNCTIONS.contains(stem)
                        ? new ScalarOp.Unary(UnaryOp.valueOf(stem.toUpperCase(Locale.ROOT)))
                        : null;
        };
    }

    private static ScalarOp binary(String stem, Primitive element) {
        boolean unsigned = element.isUnsigned();
        Comparison less = unsigned ? Comparison.UNSIGNED_LT : Comparison.LT;
        Comparison atMost = unsigned ? Comparison.UNSIGNED_LE : Comparison.LE;
        return switch (stem) {
            case "eq" -> new ScalarOp.Compare(Comparison.EQ, false);
            case "neq" -> new ScalarOp.Compare(Comparison.NE, false);
            case "lt", "gt" -> new ScalarOp.Compare(less, stem.equals("gt"));
            case "le", "ge" -> new ScalarOp.Compare(atMost, stem.equals("ge"));
            default -> {
                BinaryOp op = arithmetic(stem, element);
                yield op == null ? null : new ScalarOp.Binary(op);
            }
        };
    }

    private static BinaryOp arithmetic(String stem, Primitive element) {
        boolean unsigned = element.isUnsigned();
        return switch (stem) {
            case "add", "sub", "mul", "pow", "atan2", "hypot" -> BinaryOp.valueOf(stem.toUpperCase(Locale.ROOT));
            case "div" -> unsigned ? BinaryOp.UNSIGNED_DIV : BinaryOp.DIV;
            case "mod", "fmod" -> unsigned ? BinaryOp.UNSIGNED_REM : BinaryOp.REM;
            case "aplmod", "floormod" -> unsigned ? BinaryOp.UNSIGNED_REM : BinaryOp.FLOOR_MOD;
            case "min" -> element == Primitive.BOOL ? BinaryOp.AND : unsigned ? BinaryOp.UNSIGNED_MIN : BinaryOp.MIN;
            case "max" -> element == Primitive.BOOL ? BinaryOp.OR : unsigned ? BinaryOp.UNSIGNED_MAX : BinaryOp.MAX;
            case "and", "bitand" -> BinaryOp.AND;
            case "or", "bitor" -> BinaryOp.OR;
            case "xor", "bitxor" -> BinaryOp.XOR;
            case "shl" -> BinaryOp.SHIFT_LEFT;
            case "shr" -> unsigned ? BinaryOp.UNSIGNED_SHIFT_RIGHT : BinaryOp.SHIFT_RIGHT;
            default -> null;
        };
    }

    private static boolean accepts(String stem, ScalarOp op, Primitive element) {
        return switch (stem) {
            case "eq", "neq", "min", "max" -> true;
            case "lt", "le", "gt", "ge" -> element != Primitive.BOOL;
            case "not", "and", "or" -> element == Primitive.BOOL;
            case "xor" -> !element.scalar().isFloat();
            case "mod", "aplmod", "floormod", "bitand", "bitor", "bitxor", "shl", "shr", "complement" ->
                element.isNumber() && element.scalar().isInteger();
            case "add", "sub", "mul", "div", "neg", "abs" -> element.isNumber();
            default -> op instanceof ScalarOp.Convert || element.scalar().isFloat();
        };
    }
}
