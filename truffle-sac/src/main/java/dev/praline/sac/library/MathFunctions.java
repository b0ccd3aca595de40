package dev.praline.sac.library;

import java.util.function.DoubleUnaryOperator;

/** The functions of C's maths library that are no operations of the kernel IR, in both widths. */
final class MathFunctions {
    private static final double SERIES_LIMIT = 2.5;
    private static final int TERMS = 200;

    private MathFunctions() {}

    static Builtin find(String name) {
        Builtin found = ofDoubles(name);
        return found == null && name.endsWith("f") ? ofDoubles(name.substring(0, name.length() - 1)) : found;
    }

    private static Builtin ofDoubles(String name) {
        return switch (name) {
            case "abs", "labs", "llabs" -> call -> Math.abs(call.whole(0));
            case "frexp" -> call -> split(call.real(0));
            case "ldexp", "scalbn" -> call -> Math.scalb(call.real(0), call.integer(1));
            case "copysign" -> call -> Math.copySign(call.real(0), call.real(1));
            case "fmin" ->
                call -> Double.isNaN(call.real(0)) || call.real(1) < call.real(0) ? call.real(1) : call.real(0);
            case "fmax" ->
                call -> Double.isNaN(call.real(0)) || call.real(1) > call.real(0) ? call.real(1) : call.real(0);
            case "fma" -> call -> Math.fma(call.real(0), call.real(1), call.real(2));
            case "remainder" -> call -> Math.IEEEremainder(call.real(0), call.real(1));
            case "trunc" -> unary(x -> x < 0 ? Math.ceil(x) : Math.floor(x));
            case "round", "lround" ->
                unary(x -> Math.copySign(Math.floor(Math.abs(x)) + (Math.abs(x) % 1 >= 0.5 ? 1 : 0), x));
            case "nearbyint", "lrint" -> unary(Math::rint);
            case "exp2" -> unary(x -> Math.pow(2, x));
            case "log2" ->
                unary(x -> x == Math.scalb(1.0, Math.getExponent(x)) && Double.isFinite(x)
                        ? Math.getExponent(x)
                        : Math.log(x) / Math.log(2));
            case "asinh" ->
                unary(x -> Math.copySign(
                        Math.log1p(Math.abs(x) + Math.abs(x) / (Math.hypot(1, 1 / x) + 1 / Math.abs(x))), x));
            case "acosh" -> unary(x -> Math.log(x + Math.sqrt(x - 1) * Math.sqrt(x + 1)));
            case "atanh" -> unary(x -> (Math.log1p(x) - Math.log1p(-x)) / 2);
            case "erf" ->
                unary(x -> Math.abs(x) < SERIES_LIMIT ? erfSeries(x) : Math.copySign(1 - erfcFraction(Math.abs(x)), x));
            case "erfc" ->
                unary(x ->
                        Math.abs(x) < SERIES_LIMIT ? 1 - erfSeries(x) : x > 0 ? erfcFraction(x) : 2 - erfcFraction(-x));
            default -> null;
        };
    }

    private static Builtin unary(DoubleUnaryOperator function) {
        return call -> function.applyAsDouble(call.real(0));
    }

    private static Object[] split(double x) {
        if (x == 0 || !Double.isFinite(x)) {
            return Invocation.several(x, 0);
        }
        int lift = Math.abs(x) < Double.MIN_NORMAL ? Long.SIZE : 0;
        int exponent = Math.getExponent(Math.scalb(x, lift)) + 1 - lift;
        return Invocation.several(Math.scalb(x, -exponent), exponent);
    }

    private static double erfSeries(double x) {
        double sum = 0;
        double term = x;
        for (int n = 1; n < TERMS; n++) {
            sum += term;
            term *= 2 * x * x / (2 * n + 1);
        }
        return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum;
    }

    private static double erfcFraction(double x) {
        double tail = x;
        for (int n = TERMS; n > 0; n--) {
            tail = x + n / 2.0 / tail;
        }
        return Math.exp(-x * x) / Math.sqrt(Math.PI) / tail;
    }
}
