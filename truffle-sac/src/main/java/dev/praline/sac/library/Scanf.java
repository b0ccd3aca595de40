package dev.praline.sac.library;

import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.values.SacString;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** C's {@code scanf}, and the reading of numbers that {@code strtol} and {@code strtod} share with it. */
final class Scanf {
    private static final Pattern CONVERSION =
            Pattern.compile("%(\\*?)(\\d*)[hlLjzt]*(\\[\\^?]?[^]]*]|[diuoxXaefgAEFGscn])");

    private final CStream stream;
    private final StringBuilder taken = new StringBuilder();
    private int width = Integer.MAX_VALUE;

    Scanf(CStream stream) {
        this.stream = stream;
    }

    static boolean isSpace(int value) {
        return value == ' ' || (value >= '\t' && value <= '\r');
    }

    /** The number of values read, or -1 at the end of the input; then the values, with zeros for those not read. */
    static Object[] scan(CStream stream, String format, List<Type> results) {
        List<Object> values = new ArrayList<>();
        Matcher conversion = CONVERSION.matcher(format);
        boolean matches = true;
        for (int at = 0; matches && at < format.length(); at++) {
            char c = format.charAt(at);
            if (isSpace(c)) {
                stream.skipSpace();
            } else if (c != '%' || format.startsWith("%%", at)) {
                at += c == '%' ? 1 : 0;
                matches = stream.peek() == c && stream.read() == c;
            } else if (conversion.region(at, format.length()).lookingAt()) {
                Object value = new Scanf(stream).convert(conversion.group(3), conversion.group(2));
                matches = value != null;
                if (matches && conversion.group(1).isEmpty()) {
                    values.add(value);
                }
                at = conversion.end() - 1;
            } else {
                throw Invocation.error("the format \"" + format + "\" has a conversion that is not known");
            }
        }
        values.addFirst(values.isEmpty() && !matches && stream.hasMetEnd() ? -1 : values.size());
        while (values.size() < results.size()) {
            values.add(results.get(values.size()).element() instanceof Primitive ? (Object) 0 : SacString.EMPTY);
        }
        return values.toArray();
    }

    private Object convert(String kind, String most) {
        width = most.isEmpty() || most.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(most);
        return switch (kind.charAt(0)) {
            case 'd', 'u' -> integer(10);
            case 'i' -> integer(0);
            case 'o' -> integer(8);
            case 'x', 'X' -> integer(16);
            case 'c' -> stream.peek() < 0 ? null : (Object) stream.read();
            case 's' -> nonEmpty(stream.word(width));
            case '[' -> nonEmpty(set(kind.substring(1, kind.length() - 1)));
            case 'n' -> throw Invocation.error("%n is not supported");
            default -> real();
        };
    }

    private static byte[] nonEmpty(byte[] bytes) {
        return bytes.length == 0 ? null : bytes;
    }

    private byte[] set(String written) {
        boolean isNegated = written.startsWith("^");
        BitSet members = new BitSet();
        for (int i = isNegated ? 1 : 0; i < written.length(); i++) {
            boolean isRange = i + 2 < written.length()
                    && written.charAt(i + 1) == '-'
                    && written.charAt(i) <= written.charAt(i + 2);
            members.set(written.charAt(i), written.charAt(isRange ? i + 2 : i) + 1);
            i += isRange ? 2 : 0;
        }
        while (taken.length() < width && stream.peek() >= 0 && members.get(stream.peek()) != isNegated) {
            taken.append((char) stream.read());
        }
        return taken.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private boolean take(String choices) {
        boolean fits = taken.length() < width && stream.peek() > 0 && choices.indexOf(stream.peek()) >= 0;
        if (fits) {
            taken.append((char) stream.read());
        }
        return fits;
    }

    private int digits(int base) {
        int start = taken.length();
        while (taken.length() < width
                && stream.peek() >= 0
                && stream.peek() < 128
                && Character.digit(stream.peek(), base) >= 0) {
            taken.append((char) stream.read());
        }
        return taken.length() - start;
    }

    private void backTo(int length) {
        while (taken.length() > length) {
            stream.unread(taken.charAt(taken.length() - 1));
            taken.setLength(taken.length() - 1);
        }
    }

    private boolean takeWord(String word) {
        int start = taken.length();
        for (int i = 0; i < word.length(); i++) {
            char letter = word.charAt(i);
            if (!take("" + letter + Character.toUpperCase(letter))) {
                backTo(start);
                return false;
            }
        }
        return true;
    }

    private boolean takeHexPrefix() {
        int start = taken.length();
        if (takeWord("0x") && Character.digit(Math.max(0, stream.peek()), 16) >= 0) {
            return true;
        }
        backTo(start);
        return false;
    }

    /** Null if there is none. With base 0, the prefix tells the base. */
    Long integer(int base) {
        stream.skipSpace();
        boolean isNegative = take("+-") && taken.charAt(0) == '-';
        int radix =
                (base == 0 || base == 16) && takeHexPrefix() ? 16 : base != 0 ? base : stream.peek() == '0' ? 8 : 10;
        int start = taken.length();
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX || digits(radix) == 0) {
            return null;
        }
        long value = 0;
        for (int i = start; i < taken.length(); i++) {
            value = value * radix + Character.digit(taken.charAt(i), radix);
        }
        return isNegative ? -value : value;
    }

    /** Null if there is none. */
    Double real() {
        stream.skipSpace();
        double sign = take("+-") && taken.charAt(0) == '-' ? -1 : 1;
        if (takeWord("infinity") || takeWord("inf")) {
            return sign * Double.POSITIVE_INFINITY;
        } else if (takeWord("nan")) {
            return Double.NaN;
        }
        int base = takeHexPrefix() ? 16 : 10;
        if (digits(base) + (take(".") ? digits(base) : 0) == 0) {
            return null;
        }
        int mantissa = taken.length();
        if (take(base == 16 ? "pP" : "eE")) {
            take("+-");
            backTo(digits(10) == 0 ? mantissa : taken.length());
        }
        return Double.parseDouble(base == 16 && taken.length() == mantissa ? taken + "p0" : taken.toString());
    }
}
