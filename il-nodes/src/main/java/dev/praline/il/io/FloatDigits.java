package dev.praline.il.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The digits of a number that is not negative, rounded from its exact binary value as C does. */
final class FloatDigits {
    private static final int FRACTION_DIGITS_IN_HEX = 13;
    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** Significant digits, and the power of ten of the first. */
    private record Rounded(String digits, int exponent) {}

    private FloatDigits() {}

    static String format(double value, char conversion, int precision, boolean alternate) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : "inf";
        }
        return switch (conversion) {
            case 'f' -> withPoint(scaled(value, precision), precision, alternate);
            case 'e' -> scientific(significant(value, precision + 1), alternate, false);
            case 'g' -> general(significant(value, Math.max(1, precision)), alternate);
            default -> hexadecimal(value, precision, alternate);
        };
    }

    /** The digits of the integer nearest to {@code value} times ten to the {@code power}. */
    private static String scaled(double value, int power) {
        if (Math.abs(power) < EXACT_POWERS.length) {
            double product = power >= 0 ? value * EXACT_POWERS[power] : value / EXACT_POWERS[-power];
            // Below 2^52 halves are exact, so the one rounding above cannot cross one; it can only land on it.
            if (product < 0x1p52 && product - Math.floor(product) != 0.5) {
                return Long.toString((long) Math.rint(product));
            }
        }
        return new BigDecimal(value)
                .setScale(power, RoundingMode.HALF_EVEN)
                .unscaledValue()
                .toString();
    }

    private static Rounded significant(double value, int count) {
        if (value == 0) {
            return new Rounded("0".repeat(count), 0);
        }
        int guess = (int) Math.floor(Math.log10(value));
        String digits = scaled(value, count - 1 - guess);
        // Next to a power of ten the guess may be one too high and still give the right number of digits.
        if (digits.length() == count && !withoutTrailingZeros("." + digits).equals(".1")) {
            return new Rounded(digits, guess);
        }
        BigDecimal exact = new BigDecimal(value).round(new MathContext(count, RoundingMode.HALF_EVEN));
        String kept = exact.unscaledValue().toString();
        return new Rounded(kept + "0".repeat(count - kept.length()), kept.length() - 1 - exact.scale());
    }

    private static String withPoint(String digits, int decimals, boolean alternate) {
        if (decimals == 0) {
            return alternate ? digits + "." : digits;
        }
        String padded = "0".repeat(Math.max(0, decimals + 1 - digits.length())) + digits;
        int point = padded.length() - decimals;
        return padded.substring(0, point) + "." + padded.substring(point);
    }

    private static String scientific(Rounded number, boolean alternate, boolean trim) {
        String mantissa = withPoint(number.digits, number.digits.length() - 1, alternate);
        int exponent = Math.abs(number.exponent);
        return (trim ? withoutTrailingZeros(mantissa) : mantissa)
                + (number.exponent < 0 ? "e-" : "e+")
                + (exponent < 10 ? "0" : "")
                + exponent;
    }

    private static String general(Rounded number, boolean alternate) {
        if (number.exponent < -4 || number.exponent >= number.digits.length()) {
            return scientific(number, alternate, !alternate);
        }
        String fixed = withPoint(number.digits, number.digits.length() - 1 - number.exponent, alternate);
        return alternate ? fixed : withoutTrailingZeros(fixed);
    }

    private static String withoutTrailingZeros(String number) {
        int end = number.length();
        if (number.indexOf('.') >= 0) {
            while (number.charAt(end - 1) == '0') {
                end--;
            }
            end -= number.charAt(end - 1) == '.' ? 1 : 0;
        }
        return number.substring(0, end);
    }

    /** A negative precision asks for as many digits as the value needs. */
    private static String hexadecimal(double value, int precision, boolean alternate) {
        int exponent = value == 0 ? 0 : Math.max(Math.getExponent(value), Double.MIN_EXPONENT);
        int kept = precision < 0 ? FRACTION_DIGITS_IN_HEX : Math.min(precision, FRACTION_DIGITS_IN_HEX);
        String digits = Long.toHexString((long) Math.rint(Math.scalb(value, 4 * kept - exponent)));
        String mantissa = withPoint(digits, kept, alternate);
        mantissa = precision < 0 ? withoutTrailingZeros(mantissa) : mantissa + "0".repeat(precision - kept);
        return "0x" + mantissa + (alternate && mantissa.length() == 1 ? "." : "") + (exponent < 0 ? "p" : "p+")
                + exponent;
    }
}
