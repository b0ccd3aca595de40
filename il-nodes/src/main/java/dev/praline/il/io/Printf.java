package dev.praline.il.io;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.errors.GuestError;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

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
    private final Arguments arguments;

    // One char for each byte.
    private final StringBuilder out = new StringBuilder();
    private int at;

    private boolean leftAligned;
    private boolean zeroPadded;
    private boolean alternate;
    private String positiveSign;
    private int width;
    private int precision;

    private Printf(byte[] format, Arguments arguments) {
        this.format = format;
        this.arguments = arguments;
    }

    @TruffleBoundary
    public static byte[] format(byte[] format, Arguments arguments) {
        Printf printf = new Printf(format, arguments);
        while (printf.at < format.length) {
            char c = printf.next();
            if (c == '%') {
                printf.conversion();
            } else {
                printf.out.append(c);
            }
        }
        return printf.out.toString().getBytes(StandardCharsets.ISO_8859_1);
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
                long value = arguments.nextInteger() << (64 - bits) >> (64 - bits);
                integer(value < 0 ? "-" : positiveSign, Long.toUnsignedString(Math.abs(value)));
            }
            case 'u', 'x', 'X', 'o' -> unsigned(arguments.nextInteger() & (-1L >>> (64 - bits)), conversion);
            case 'p' -> {
                long address = arguments.nextInteger();
                pad("", address == 0 ? "(nil)" : "0x" + Long.toHexString(address), false);
            }
            case 'c' -> pad("", String.valueOf((char) (arguments.nextInteger() & 0xFF)), false);
            case 's' -> {
                int limit = precision < 0 ? Integer.MAX_VALUE : precision;
                byte[] bytes = arguments.nextString(limit);
                pad("", new String(bytes, 0, Math.min(limit, bytes.length), StandardCharsets.ISO_8859_1), false);
            }
            case 'e', 'f', 'g', 'a', 'E', 'F', 'G', 'A' -> floating(arguments.nextDouble(), conversion);
            default -> throw GuestError.at(null, "printf has no conversion %" + conversion);
        }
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
            } else if (!accept('\'')) {
                return;
            }
        }
    }

    private int readCount() {
        long count = 0;
        if (accept('*')) {
            count = (int) arguments.nextInteger();
        } else {
            while (at < format.length && format[at] >= '0' && format[at] <= '9' && count <= WIDEST_FIELD) {
                count = count * 10 + (next() - '0');
            }
        }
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
        return accept('z') || accept('j') || accept('t') || accept('L') ? Long.SIZE : Integer.SIZE;
    }

    private void unsigned(long value, char conversion) {
        String digits = Long.toUnsignedString(value, conversion == 'u' ? 10 : conversion == 'o' ? 8 : 16);
        boolean marked = alternate && value != 0 && conversion != 'u';
        if (conversion == 'o') {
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
