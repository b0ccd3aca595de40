package dev.praline.kernels.opencl;

import dev.praline.kernels.ir.ScalarType;
import java.util.Locale;

/** The operations whose meaning no operator of OpenCL C has. {@code T} is the type, and {@code S} its signed form. */
enum Helper {
    DIVIDE("T a, T b", "(S) b == -1 ? -a : (T) ((S) a / (S) b)"),
    REMAINDER("T a, T b", "(S) b == -1 ? 0 : (T) ((S) a % (S) b)"),
    FLOOR_MOD("T a, T b", "(S) b == -1 ? 0 : (T) ((S) a % (S) b) + ((S) a % (S) b != 0 && (S) (a ^ b) < 0 ? b : 0)"),
    LEAST("T a, T b", "isnan(a) || a < b || (a == b && signbit(a)) ? a : b"),
    GREATEST("T a, T b", "isnan(a) || a > b || (a == b && signbit(b)) ? a : b"),
    POWER("T a, T b", "isnan(b) || (isinf(b) && fabs(a) == 1) ? NAN : pow(a, b)"),
    TRUNCATE_INT("uint", "T a", "isnan(a) ? 0 : a >= 0x1p31f ? INT_MAX : a <= -0x1p31f ? INT_MIN : (int) a"),
    TRUNCATE_LONG("ulong", "T a", "isnan(a) ? 0 : a >= 0x1p63f ? LONG_MAX : a <= -0x1p63f ? LONG_MIN : (long) a"),
    TRUNCATE_ULONG(
            "ulong",
            "T a",
            "isnan(a) ? 0 : a >= 0x1p64f ? ULONG_MAX : a >= 0 ? (ulong) a : (ulong) (long) fmax(a, (T) -0x1p63f)");

    private final String result;
    private final String parameters;
    private final String value;

    Helper(String parameters, String value) {
        this("T", parameters, value);
    }

    Helper(String result, String parameters, String value) {
        this.result = result;
        this.parameters = parameters;
        this.value = value;
    }

    String name(ScalarType type) {
        return (name() + "_" + type).toLowerCase(Locale.ROOT);
    }

    String definition(ScalarType type) {
        return (result + " " + name(type) + "(" + parameters + ") {\n    return " + value + ";\n}\n")
                .replaceAll("\\bT\\b", CExpressions.type(type))
                .replaceAll("\\bS\\b", CExpressions.signedType(type));
    }
}
