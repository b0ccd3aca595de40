package dev.praline.sac.syntax;

import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.syntax.Expression.Literal;
import dev.praline.sac.types.Primitive;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The values of numbers, characters and strings. */
final class Literals {
    private Literals() {}

    static Literal number(Place place, String written) {
        String text = written.toLowerCase(Locale.ROOT);
        boolean isHex = text.startsWith("0x");
        boolean isReal = isHex
                ? text.contains("p")
                : text.contains(".") || text.contains("e") || text.endsWith("f") || text.endsWith("d");
        try {
            return isReal ? real(place, text) : integer(place, text, isHex);
        } catch (NumberFormatException e) {
            throw place.error("`" + written + "` is not a number");
        }
    }

    private static Literal real(Place place, String text) {
        return text.endsWith("f")
                ? new Literal(place, Primitive.FLOAT, Double.doubleToRawLongBits(Float.parseFloat(text)))
                : new Literal(place, Primitive.DOUBLE, Double.doubleToRawLongBits(Double.parseDouble(text)));
    }

    private static Literal integer(Place place, String text, boolean isHex) {
        int radix = isHex ? 16 : text.startsWith("0") ? 8 : 10;
        int start = isHex ? 2 : 0;
        int end = start;
        while (end < text.length() && Character.digit(text.charAt(end), isHex ? 16 : 10) >= 0) {
            end++;
        }
        Primitive type =
                switch (text.substring(end)) {
                    case "", "i" -> Primitive.INT;
                    case "b" -> Primitive.BYTE;
                    case "s" -> Primitive.SHORT;
                    case "l" -> Primitive.LONG;
                    case "ll" -> Primitive.LONGLONG;
                    case "ub" -> Primitive.UBYTE;
                    case "us" -> Primitive.USHORT;
                    case "u", "ui" -> Primitive.UINT;
                    case "ul" -> Primitive.ULONG;
                    case "ull" -> Primitive.ULONGLONG;
                    default -> throw new NumberFormatException();
                };
        BigInteger value = new BigInteger(text.substring(start, end), radix);
        if (value.bitLength() > 8 * type.scalar().bytes()) {
            throw place.error("the number " + text + " does not fit the type " + type);
        }
        return new Literal(place, type, wrap(type.scalar(), value.longValue()));
    }

    static Literal negate(Place place, Literal literal) {
        ScalarType type = literal.type().scalar();
        long bits = type.isFloat()
                ? Expr.Const.ofFloat(type, -Double.longBitsToDouble(literal.bits()))
                        .bits()
                : wrap(type, -literal.bits());
        return new Literal(place, literal.type(), bits);
    }

    private static long wrap(ScalarType type, long value) {
        int unused = 64 - 8 * type.bytes();
        return value << unused >> unused;
    }

    static Literal character(Place place, String quoted) {
        byte[] bytes = unquote(quoted);
        if (bytes.length != 1) {
            throw place.error("a char holds one byte, but " + quoted + " has " + bytes.length);
        }
        return new Literal(place, Primitive.CHAR, bytes[0]);
    }

    /** The bytes between the quotes, with C's escapes applied and other text in UTF-8. */
    static byte[] unquote(String quoted) {
        byte[] text = quoted.substring(1, quoted.length() - 1).getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int next = 0;
        while (next < text.length) {
            int c = text[next++];
            if (c != '\\') {
                bytes.write(c);
                continue;
            }
            c = text[next];
            if (c == 'x' || Character.digit(c, 8) >= 0) {
                int radix = c == 'x' ? 16 : 8;
                int end = Math.min(text.length, next + 3);
                int value = 0;
                for (next += c == 'x' ? 1 : 0; next < end && Character.digit(text[next], radix) >= 0; next++) {
                    value = value * radix + Character.digit(text[next], radix);
                }
                bytes.write(value);
            } else {
                int escape = "ntrabfve".indexOf(c);
                bytes.write(escape < 0 ? c : "\n\t\r\007\b\f\013\033".charAt(escape));
                next++;
            }
        }
        return bytes.toByteArray();
    }
}
