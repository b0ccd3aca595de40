package dev.praline.sac.library;

import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.values.SacString;
import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** C's {@code scanf}, as glibc does it, except that it passes over a byte-order mark. */
final class Scanf {
    private static final Pattern CONVERSION =
            Pattern.compile("%(?:(?<position>[1-9]\\d{0,8})\\$)?(?<flags>[*'I]*)(?<width>\\d*)m?[hlLqjzt]*"
                    + "(?<kind>\\[\\^?+]?+[^]]*]|[diuoxXpaefgAEFGscn%])");

    private final CStream stream;
    private final List<Type> results;
    private final Object[] values;
    private final long start;
    private int nextResult = 1;
    private int assigned;

    private Scanf(CStream stream, List<Type> results) {
        this.stream = stream;
        this.results = results;
        this.start = stream.consumed();
        this.values = new Object[Math.max(1, results.size())];
        for (int i = 1; i < values.length; i++) {
            values[i] = results.get(i).element() instanceof Primitive ? (Object) 0 : SacString.EMPTY;
        }
    }

    /** The number of values read, or -1 at the end of the input; then the values, with zeros for those not read. */
    static Object[] scan(CStream stream, String format, List<Type> results) {
        Scanf scanf = new Scanf(stream, results);
        scanf.values[0] = scanf.follow(format);
        return scanf.values;
    }

    /** Whether a decimal number was read, and the number. Unlike {@code scanf}, it refuses one that does not fit. */
    static Object[] number(CStream stream, Primitive type) {
        NumberScanner scanner = new NumberScanner(stream);
        if (type.scalar().isFloat()) {
            Optional<String> text = scanner.real().filter(_ -> !scanner.stopsInsideWord());
            double value = text.isPresent() ? real(text.get(), type) : 0;
            if (Double.isInfinite(value) && !text.orElseThrow().endsWith("Infinity")) {
                throw stream.misfit(scanner.text(), type);
            }
            return Invocation.several(text.isPresent(), value);
        }
        Optional<WholeNumber> whole = scanner.integer(10);
        if (whole.isPresent() && !whole.get().fits(type)) {
            throw stream.misfit(scanner.text(), type);
        }
        return Invocation.several(
                whole.isPresent(), whole.map(WholeNumber::bits).orElse(0L));
    }

    /** A float is rounded once, from the digits. */
    private static double real(String text, Element type) {
        return type == Primitive.FLOAT ? Float.parseFloat(text) : Double.parseDouble(text);
    }

    private int follow(String format) {
        Matcher conversion = CONVERSION.matcher(format);
        for (int at = 0; at < format.length(); at++) {
            char c = format.charAt(at);
            if (CStream.isSpace(c)) {
                stream.skipSpace();
                continue;
            }
            boolean isConversion = c == '%';
            if (isConversion && !conversion.region(at, format.length()).lookingAt()) {
                throw Invocation.error("the format \"" + format + "\" has a conversion that is not known");
            }
            char kind = isConversion ? conversion.group("kind").charAt(0) : '[';
            if (kind == '[') {
                stream.skipByteOrderMark();
            } else if (kind != 'c' && kind != 'n') {
                stream.skipSpace();
            }
            if (kind != 'n' && stream.peek() < 0) {
                return assigned == 0 ? -1 : assigned;
            }
            if (!(isConversion && kind != '%' ? convert(conversion) : stream.accept(c))) {
                break;
            }
            at = isConversion ? conversion.end() - 1 : at;
        }
        return assigned;
    }

    private boolean convert(Matcher conversion) {
        String kind = conversion.group("kind");
        boolean isKept = !conversion.group("flags").contains("*");
        int result = !isKept
                ? values.length
                : conversion.group("position") == null ? nextResult++ : Integer.parseInt(conversion.group("position"));
        String digits = conversion.group("width");
        int width = digits.isEmpty() ? 0 : digits.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(digits);
        Optional<?> value = read(
                kind,
                width > 0 ? width : kind.equals("c") ? 1 : Integer.MAX_VALUE,
                result < values.length ? results.get(result).element() : Primitive.DOUBLE);
        if (value.isPresent() && result < values.length) {
            values[result] = value.get();
        }
        assigned += value.isPresent() && isKept && !kind.equals("n") ? 1 : 0;
        return value.isPresent();
    }

    private Optional<?> read(String kind, int width, Element wanted) {
        NumberScanner number = new NumberScanner(stream, width);
        return switch (kind.charAt(0)) {
            case 'd' -> number.integer(10).map(WholeNumber::saturated);
            case 'i' -> number.integer(0).map(WholeNumber::saturated);
            case 'u' -> number.integer(10).map(WholeNumber::saturatedUnsigned);
            case 'o' -> number.integer(8).map(WholeNumber::saturatedUnsigned);
            case 'x', 'X', 'p' -> number.integer(16).map(WholeNumber::saturatedUnsigned);
            case 'c' ->
                nonEmpty(stream.read(width, -1))
                        .map(bytes -> wanted instanceof Primitive ? (Object) (bytes[0] & 0xFF) : bytes);
            case 's' -> nonEmpty(stream.word(width));
            case '[' -> nonEmpty(set(kind.substring(1, kind.length() - 1), width));
            case 'n' -> Optional.of(stream.consumed() - start);
            default -> number.real().filter(_ -> !number.stopsInsideWord()).map(text -> real(text, wanted));
        };
    }

    private static Optional<byte[]> nonEmpty(byte[] bytes) {
        return bytes.length == 0 ? Optional.empty() : Optional.of(bytes);
    }

    private byte[] set(String written, int width) {
        boolean isNegated = written.startsWith("^");
        int first = isNegated ? 1 : 0;
        BitSet members = new BitSet();
        for (int i = first; i < written.length(); i++) {
            if (written.charAt(i) == '-'
                    && i > first
                    && i + 1 < written.length()
                    && written.charAt(i - 1) <= written.charAt(i + 1)) {
                members.set(written.charAt(i - 1), written.charAt(i + 1));
            } else {
                members.set(written.charAt(i));
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (bytes.size() < width && stream.peek() >= 0 && members.get(stream.peek()) != isNegated) {
            bytes.write(stream.read());
        }
        return bytes.toByteArray();
    }
}
