package dev.praline.kernels.opencl;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Walk;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Expressions in OpenCL C. Integers are held unsigned, because only those wrap, and are cast where the sign counts. */
final class CExpressions {
    private final Map<Var, String> variables = new HashMap<>();
    private final Map<ArrayVar, String> arrays = new HashMap<>();
    private final Set<String> helpers = new LinkedHashSet<>();

    static String type(ScalarType type) {
        return type.isFloat() ? signedType(type) : "u" + signedType(type);
    }

    static String signedType(ScalarType type) {
        return switch (type) {
            case BOOL, I8 -> "char";
            case I16 -> "short";
            case I32 -> "int";
            case I64 -> "long";
            case F32 -> "float";
            case F64 -> "double";
        };
    }

    /** The definitions of the helpers that the expressions so far have called. */
    Set<String> helpers() {
        return helpers;
    }

    void name(Var variable, String name) {
        variables.put(variable, name);
    }

    void name(ArrayVar array, String name) {
        arrays.put(array, name);
    }

    String of(ArrayVar array) {
        return arrays.computeIfAbsent(array, _ -> "a" + arrays.size());
    }

    String of(Expr expr) {
        return switch (expr) {
            case Const constant -> constant(constant);
            case Var variable -> variables.computeIfAbsent(variable, _ -> "v" + variables.size());
            case Expr.Load load -> of(load.array()) + "[" + of(load.index()) + "]";
            case Expr.Unary unary -> narrowed(unary.type(), unary(unary));
            case Expr.Binary binary -> narrowed(binary.type(), binary(binary));
            case Expr.Compare compare -> compare(compare);
            case Expr.Convert convert -> convert(convert);
            case Expr.Select select ->
                operand(select.condition()) + " ? " + operand(select.ifTrue()) + " : " + operand(select.ifFalse());
        };
    }

    private String operand(Expr expr) {
        String text = of(expr);
        return expr instanceof Expr.Load || text.matches("[\\w.]+") ? text : "(" + text + ")";
    }

    String signed(Expr expr) {
        if (expr instanceof Const constant && constant.type() == ScalarType.I32 && constant.bits() >= 0) {
            return Long.toString(constant.bits());
        }
        return expr.type().isInteger() ? "(" + signedType(expr.type()) + ") " + operand(expr) : operand(expr);
    }

    /** C would promote a short operand to a signed int, which must not overflow. */
    private String widened(Expr expr) {
        return isShort(expr.type()) ? "(uint) " + operand(expr) : operand(expr);
    }

    private static boolean isShort(ScalarType type) {
        return type == ScalarType.I8 || type == ScalarType.I16;
    }

    private static String narrowed(ScalarType type, String value) {
        return isShort(type) ? "(" + type(type) + ") (" + value + ")" : value;
    }

    private static String constant(Const constant) {
        ScalarType type = constant.type();
        if (!type.isFloat()) {
            String digits = Long.toUnsignedString(Operations.zeroExtend(type, constant.bits()));
            if (type.bytes() < Integer.BYTES) {
                return digits;
            }
            return (constant.bits() < 0 ? "-" + Long.toUnsignedString(-constant.bits()) : digits)
                    + (type == ScalarType.I64 ? "ul" : "u");
        }
        double value = Operations.toDouble(constant.bits());
        if (Double.isNaN(value)) {
            // PoCL drops a store of ceil(NAN), so the compiler must not see that this is constant.
            return "(" + type(type) + ") as_float(0x7fc00000u | (items >> 31))";
        } else if (Double.isInfinite(value)) {
            return "(" + type(type) + ") " + (value > 0 ? "INFINITY" : "-INFINITY");
        }
        return type == ScalarType.F32 ? (float) value + "f" : Double.toString(value);
    }

    private String unary(Expr.Unary unary) {
        Expr operand = unary.operand();
        return switch (unary.op()) {
            case NEG -> "-" + widened(operand);
            case NOT -> (unary.type() == ScalarType.BOOL ? "!" : "~") + operand(operand);
            case ABS ->
                unary.type().isFloat()
                        ? call("fabs", unary)
                        : signed(operand) + " < 0 ? -" + widened(operand) + " : " + widened(operand);
            case SQRT,
                    FLOOR,
                    CEIL,
                    RINT,
                    EXP,
                    EXPM1,
                    LOG,
                    LOG10,
                    LOG1P,
                    CBRT,
                    SIN,
                    COS,
                    TAN,
                    ASIN,
                    ACOS,
                    ATAN,
                    SINH,
                    COSH,
                    TANH -> call(unary.op().name().toLowerCase(Locale.ROOT), unary);
        };
    }

    private String binary(Expr.Binary binary) {
        ScalarType type = binary.type();
        boolean real = type.isFloat();
        return switch (binary.op()) {
            case ADD ->
                !real && binary.right() instanceof Const known && known.bits() < 0
                        ? infix(
                                new Expr.Binary(
                                        BinaryOp.SUB,
                                        binary.left(),
                                        new Const(type, Operations.narrow(type, -known.bits()))),
                                " - ")
                        : infix(binary, " + ");
            case SUB -> infix(binary, " - ");
            case MUL -> infix(binary, " * ");
            case AND -> infix(binary, " & ");
            case OR -> infix(binary, " | ");
            case XOR -> infix(binary, " ^ ");
            case UNSIGNED_DIV -> infix(binary, " / ");
            case UNSIGNED_REM -> infix(binary, " % ");
            case DIV -> real ? infix(binary, " / ") : helper(Helper.DIVIDE, binary);
            case REM -> real ? call("fmod", binary) : helper(Helper.REMAINDER, binary);
            case FLOOR_MOD -> helper(Helper.FLOOR_MOD, binary);
            case MIN -> real ? helper(Helper.LEAST, binary) : extreme("min", signedType(type), binary);
            case MAX -> real ? helper(Helper.GREATEST, binary) : extreme("max", signedType(type), binary);
            case UNSIGNED_MIN -> extreme("min", type(type), binary);
            case UNSIGNED_MAX -> extreme("max", type(type), binary);
            // OpenCL takes the count of a shift modulo the width, as the IR does.
            case SHIFT_LEFT -> infix(binary, " << ");
            case UNSIGNED_SHIFT_RIGHT -> infix(binary, " >> ");
            case SHIFT_RIGHT ->
                "(" + type(type) + ") (" + signed(binary.left()) + " >> " + operand(binary.right()) + ")";
            case POW -> helper(Helper.POWER, binary);
            case ATAN2 -> call("atan2", binary);
            case HYPOT -> call("hypot", binary);
        };
    }

    private String infix(Expr.Binary binary, String operator) {
        return widened(binary.left()) + operator + widened(binary.right());
    }

    private String extreme(String function, String as, Expr.Binary binary) {
        String cast = "(" + as + ") ";
        return "(" + type(binary.type()) + ") " + function + "(" + cast + operand(binary.left()) + ", " + cast
                + operand(binary.right()) + ")";
    }

    private String compare(Expr.Compare compare) {
        return switch (compare.op()) {
            case EQ -> operand(compare.left()) + " == " + operand(compare.right());
            case NE -> operand(compare.left()) + " != " + operand(compare.right());
            case LT -> signed(compare.left()) + " < " + signed(compare.right());
            case LE -> signed(compare.left()) + " <= " + signed(compare.right());
            case UNSIGNED_LT -> operand(compare.left()) + " < " + operand(compare.right());
            case UNSIGNED_LE -> operand(compare.left()) + " <= " + operand(compare.right());
        };
    }

    private String convert(Expr.Convert convert) {
        Expr operand = convert.operand();
        ScalarType to = convert.type();
        String cast = "(" + type(to) + ") ";
        if (to == ScalarType.BOOL) {
            return operand(operand) + " != 0";
        } else if (operand.type().isFloat() && !to.isFloat()) {
            Helper truncate = to == ScalarType.I64 ? Helper.TRUNCATE_LONG : Helper.TRUNCATE_INT;
            return cast + helper(convert.unsigned() ? Helper.TRUNCATE_ULONG : truncate, convert);
        }
        return cast + (convert.unsigned() ? operand(operand) : signed(operand));
    }

    private String helper(Helper helper, Expr operation) {
        ScalarType type = Walk.operands(operation).getFirst().type();
        helpers.add(helper.definition(type));
        return call(helper.name(type), operation);
    }

    private String call(String function, Expr operation) {
        return Walk.operands(operation).stream().map(this::of).collect(Collectors.joining(", ", function + "(", ")"));
    }
}
