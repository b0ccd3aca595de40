package dev.praline.lepix.syntax;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads numbers and strings. */
public final class Literals {
    private static final String DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_";
    private static final Pattern FLOAT = Pattern.compile("(\\d+\\.\\d*|\\.\\d+|\\d+(?=[eE]))([eE][-+]?\\d+)?");
    private static final Pattern BASE_LAST = Pattern.compile("0[nN](\\w+)#(\\d{1,9})");
    private static final Pattern BASE_FIRST = Pattern.compile("0[nN](\\d{1,9})n(\\w+)");

    private Literals() {}

    /** A {@link Long} or a {@link Double}. */
    public static Number number(String spelling, SourceSection place) {
        String text = spelling.replace("'", "");
        if (FLOAT.matcher(text).matches()) {
            return Double.valueOf(text);
        }
        Matcher baseLast = BASE_LAST.matcher(text);
        if (baseLast.matches()) {
            return integer(baseLast.group(1), Integer.parseInt(baseLast.group(2)), place);
        }
        Matcher baseFirst = BASE_FIRST.matcher(text);
        if (baseFirst.matches()) {
            return integer(baseFirst.group(2), Integer.parseInt(baseFirst.group(1)), place);
        }
        return switch (text.length() > 2 ? text.substring(0, 2) : "") {
            case "0x", "0X" -> integer(text.substring(2), 16, place);
            case "0c", "0C" -> integer(text.substring(2), 8, place);
            case "0b" -> integer(text.substring(2), 2, place);
            case "0n", "0N" -> throw new CompileError(place, "this number needs its base, as in 0nZZ#36");
            default -> integer(text, 10, place);
        };
    }

    private static Long integer(String digits, int base, SourceSection place) {
        if (base < 2 || base > DIGITS.length()) {
            throw new CompileError(place, "a base is from 2 to " + DIGITS.length() + ", not " + base);
        }
        BigInteger value = BigInteger.ZERO;
        for (int i = 0; i < digits.length(); i++) {
            char spelled = digits.charAt(i);
            int digit = DIGITS.indexOf(base <= Character.MAX_RADIX ? Character.toUpperCase(spelled) : spelled);
            if (digit < 0 || digit >= base) {
                throw new CompileError(place, "'" + spelled + "' is not a digit in base " + base);
            }
            value = value.multiply(BigInteger.valueOf(base)).add(BigInteger.valueOf(digit));
            if (value.bitLength() > Long.SIZE) {
                throw new CompileError(place, "this number does not fit in 64 bits");
            }
        }
        return value.longValue();
    }

    public static String string(String spelling, SourceSection place) {
        boolean raw = spelling.startsWith("R");
        String body = spelling.substring(raw ? 2 : 1, spelling.length() - 1);
        return unescape(raw || !body.contains("\n") ? body : dedent(body), raw, place);
    }

    private static String dedent(String body) {
        List<String> all = List.of(body.split("\n", -1));
        List<String> lines = all.subList(all.getFirst().isBlank() ? 1 : 0, all.size());
        int common = lines.stream()
                .filter(line -> !line.isBlank())
                .mapToInt(line -> line.length() - line.stripLeading().length())
                .min()
                .orElse(0);
        return lines.stream()
                .map(line -> line.substring(Math.min(common, line.length())))
                .collect(Collectors.joining("\n"));
    }

    private static String unescape(String body, boolean raw, SourceSection place) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < body.length(); i++) {
            if (body.charAt(i) != '\\') {
                text.append(body.charAt(i));
                continue;
            }
            char escaped = body.charAt(++i);
            switch (escaped) {
                case 'n' -> text.append('\n');
                case 't' -> text.append('\t');
                case '\\', '"', '\'' -> text.append(escaped);
                default -> {
                    if (!raw) {
                        throw new CompileError(place, "unknown escape \\" + escaped + "; write \\\\ for a backslash");
                    }
                    text.append('\\').append(escaped);
                }
            }
        }
        return text.toString();
    }
}
