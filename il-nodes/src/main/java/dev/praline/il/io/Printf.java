package dev.praline.il.io;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.errors.GuestError;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.IntFunction;

/** C's {@code printf}, as glibc does it, except that every NaN prints as {@code nan}. */
public final class Printf {
    private static final int WIDEST_FIELD = 1 << 24;

    /** The arguments, in order. A missing or unsuitable one is a {@link GuestError}. */
    public interface Arguments {
        long nextInteger();

        double nextDouble();

        /** The bytes of a string, of which at most {@code limit} are printed and need to be read. */
        byte[] nextString(int limit);
    }

    private final byte[] format;

    /** The arguments from a number on, which counts from 1; for 0, from the next that has not been taken. */
    private final IntFunction<Arguments> arguments;

    // One char for each byte.
    private final StringBuilder out = new StringBuilder();
    private int at;

    private boolean leftAligned;
    private boolean zeroPadded;
    private boolean alternate;
    private String positiveSign;
    private int width;
    private int precision;

    private Printf(byte[] format, IntFunction<Arguments> arguments) {
        this.format = format;
        this.arguments = arguments;
    }

    @TruffleBoundary
    public static byte[] format(byte[] format, Arguments arguments) {
        for (byte character : format) {
            if (character == '$') {
                // A first pass learns the type of each numbered argument, since they can only be taken in order.
                NumberedArguments numbered = new NumberedArguments();
                new Printf(format, numbered::noting).text();
                return new Printf(format, numbered.takenFrom(arguments)).text();
            }
        }
        return new Printf(format, _ -> arguments).text();
    }

    private byte[] text() {
        while (at < format.length) {
            char c = next();
            if (c == '%') {
                conversion();
            } else {
                out.append(c);
            }
        }
        return out.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    /** One number as {@code %.PRECISION} followed by {@code e}, {@code f}, {@code g} or {@code a} prints it. */
    @TruffleBoundary
    public static String formatDouble(double value, char conversion, int precision) {
        String magnitude = FloatDigits.format(Math.abs(value), conversion, precision, false);
        return isNegative(value) ? "-" + magnitude : magnitude;
    }

    private static boolean isNegative(double value) {
        return Double.doubleToLongBits(value) < 0;
    }

    private char next() {
        if (at == format.length) {
            throw GuestError.at(null, "the format of printf ends inside a conversion");
        }
        return (char) (format[at++] & 0xFF);
    }

    private boolean accept(char wanted) {
        boolean found = at < format.length && format[at] == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private void conversion() {
        Arguments source = readSource();
        readFlags();
        width = readCount();
        leftAligned |= width < 0;
        width = Math.abs(width);
        precision = accept('.') ? Math.max(-1, readCount()) : -1;
        int bits = readLength();
        char conversion = next();
        switch (conversion) {
            case '%' -> out.append('%');
            case 'd', 'i' -> {
                long value = source.nextInteger() << (64 - bits) >> (64 - bits);
                integer(value < 0 ? "-" : positiveSign, Long.toUnsignedString(Math.abs(value)));
            }
            case 'u', 'x', 'X', 'o', 'b', 'B' -> unsigned(source.nextInteger() & (-1L >>> (64 - bits)), conversion);
            case 'p' -> {
                long address = source.nextInteger();
                if (address == 0) {
                    pad("", "(nil)", false);
                } else {
                    integer(positiveSign + "0x", Long.toHexString(address));
                }
            }
            case 'c' -> pad("", String.valueOf((char) (source.nextInteger() & 0xFF)), false);
            case 's' -> {
                int limit = precision < 0 ? Integer.MAX_VALUE : precision;
                byte[] bytes = source.nextString(limit);
                pad("", new String(bytes, 0, Math.min(limit, bytes.length), StandardCharsets.ISO_8859_1), false);
            }
            case 'e', 'f', 'g', 'a', 'E', 'F', 'G', 'A' -> floating(source.nextDouble(), conversion);
            default -> throw GuestError.at(null, "printf has no conversion %" + conversion);
        }
    }

    /** The argument that a number and {@code $} name here, or else the next. */
    private Arguments readSource() {
        int start = at;
        int number = (int) readDigits();
        if (number > 0 && accept('$')) {
            return arguments.apply(number);
        }
        at = start;
        return arguments.apply(0);
    }

    private long readDigits() {
        long number = 0;
        while (at < format.length && format[at] >= '0' && format[at] <= '9' && number <= WIDEST_FIELD) {
            number = number * 10 + (next() - '0');
        }
        return number;
    }

    private void readFlags() {
        leftAligned = false;
        zeroPadded = false;
        alternate = false;
        positiveSign = "";
        while (true) {
            if (accept('-')) {
                leftAligned = true;
            } else if (accept('0')) {
                zeroPadded = true;
            } else if (accept('#')) {
                alternate = true;
            } else if (accept('+')) {
                positiveSign = "+";
            } else if (accept(' ')) {
                positiveSign = positiveSign.isEmpty() ? " " : positiveSign;
            } else if (!accept('\'') && !accept('I')) {
                return;
            }
        }
    }

    private int readCount() {
        long count = accept('*') ? (int) readSource().nextInteger() : readDigits();
        if (Math.abs(count) > WIDEST_FIELD) {
            throw GuestError.at(null, "a width or precision of printf is above the limit of " + WIDEST_FIELD);
        }
        return (int) count;
    }

    private int readLength() {
        if (accept('h')) {
            return accept('h') ? Byte.SIZE : Short.SIZE;
        }
        if (accept('l')) {
            accept('l');
            return Long.SIZE;
        }
        return accept('z') || accept('j') || accept('t') || accept('L') || accept('q') || accept('Z')
                ? Long.SIZE
                : Integer.SIZE;
    }

    private void unsigned(long value, char conversion) {
        int radix =
                switch (conversion) {
                    case 'u' -> 10;
                    case 'o' -> 8;
                    case 'b', 'B' -> 2;
                    default -> 16;
                };
        String digits = Long.toUnsignedString(value, radix);
        boolean marked = alternate && value != 0 && conversion != 'u';
        if (conversion == 'o') {
            // The mark of an octal number is a first digit 0, which even a precision of 0 keeps.
            precision = alternate && precision == 0 ? 1 : precision;
            integer("", marked ? "0" + digits : digits);
        } else {
            integer(marked ? "0" + conversion : "", conversion == 'X' ? digits.toUpperCase(Locale.ROOT) : digits);
        }
    }

    private void integer(String prefix, String digits) {
        String shown = precision == 0 && digits.equals("0") ? "" : digits;
        if (precision > shown.length()) {
            shown = "0".repeat(precision - shown.length()) + shown;
        }
        pad(prefix, shown, zeroPadded && precision < 0);
    }

    private void floating(double value, char conversion) {
        char kind = Character.toLowerCase(conversion);
        String prefix = isNegative(value) ? "-" : positiveSign;
        String digits =
                FloatDigits.format(Math.abs(value), kind, precision < 0 && kind != 'a' ? 6 : precision, alternate);
        if (digits.startsWith("0x")) {
            prefix += "0x";
            digits = digits.substring(2);
        }
        if (kind != conversion) {
            prefix = prefix.toUpperCase(Locale.ROOT);
            digits = digits.toUpperCase(Locale.ROOT);
        }
        pad(prefix, digits, zeroPadded && Double.isFinite(value));
    }

    private void pad(String prefix, String body, boolean withZeros) {
        int room = Math.max(0, width - prefix.length() - body.length());
        if (leftAligned) {
            out.append(prefix).append(body).repeat(' ', room);
        } else if (withZeros) {
            out.append(prefix).repeat('0', room).append(body);
        } else {
            out.repeat(' ', room).append(prefix).append(body);
        }
    }
}
