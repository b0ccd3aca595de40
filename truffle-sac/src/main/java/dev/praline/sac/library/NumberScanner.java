package dev.praline.sac.library;

import java.util.Optional;

/** Reads one number from a stream, in the spellings of C. */
final class NumberScanner {
    private static final int ASCII = 128;

    private final CStream stream;
    private final int width;
    private final StringBuilder taken = new StringBuilder();

    /** How much of what has been taken is a number: not the {@code e+} of {@code 1e+}, or the {@code x} of {@code 0x}. */
    private int complete;

    NumberScanner(CStream stream) {
        this(stream, Integer.MAX_VALUE);
    }

    /** @param width the most characters that belong to the number */
    NumberScanner(CStream stream, int width) {
        this.stream = stream;
        this.width = width;
    }

    /** Everything that has been read, without the space before it. */
    String text() {
        return taken.toString();
    }

    /** Puts back what only began to continue the number. {@code strtod} leaves that unread, but {@code scanf} not. */
    void giveBackRest() {
        while (taken.length() > complete) {
            stream.unread(taken.charAt(taken.length() - 1));
            taken.setLength(taken.length() - 1);
        }
    }

    /** With base 0, the prefix tells the base. */
    Optional<WholeNumber> integer(int base) {
        stream.skipSpace();
        WholeNumber number = new WholeNumber(take("+-") && taken.charAt(0) == '-', 0, false);
        int radix = base == 0 ? 10 : base;
        if ((base == 0 || base == 16) && take("0")) {
            complete = taken.length();
            radix = take("xX") || base == 16 ? 16 : 8;
        }
        int start = taken.length();
        digits(radix);
        for (int i = start; i < taken.length(); i++) {
            number = number.followedBy(Character.digit(taken.charAt(i), radix), radix);
        }
        return complete == 0 ? Optional.empty() : Optional.of(number);
    }

    /** The number, spelled so that {@link Double#parseDouble} and {@link Float#parseFloat} read it. */
    Optional<String> real() {
        stream.skipSpace();
        String sign = take("+-") ? text() : "";
        if (take("nN")) {
            return takeWord("an") ? Optional.of("NaN") : Optional.empty();
        } else if (take("iI")) {
            boolean isWhole = takeWord("nf");
            if (isWhole && take("iI")) {
                takeWord("nity");
            }
            return isWhole ? Optional.of(sign + "Infinity") : Optional.empty();
        }
        boolean hasZero = take("0");
        complete = hasZero ? taken.length() : 0;
        boolean isHex = hasZero && taken.length() + 1 < width && take("xX");
        int radix = isHex ? 16 : 10;
        int count = digits(radix) + (hasZero && !isHex ? 1 : 0);
        if (take(".")) {
            complete = count > 0 ? taken.length() : complete;
            count += digits(radix);
        }
        if (count == 0) {
            return hasZero ? Optional.of(sign + "0") : Optional.empty();
        }
        int mantissa = complete;
        if (take(isHex ? "pP" : "eE")) {
            take("+-");
            digits(10);
        }
        return Optional.of(taken.substring(0, complete) + (isHex && complete == mantissa ? "p0" : ""));
    }

    /** Whether the text stops inside {@code infinity} or right after {@code 0x}, which {@code scanf} refuses. */
    boolean stopsInsideWord() {
        return complete < taken.length()
                && (Character.toLowerCase(taken.charAt(taken.length() - 1)) == 'x'
                        || (complete > 0 && Character.toLowerCase(taken.charAt(complete)) == 'i'));
    }

    private boolean take(String choices) {
        boolean fits = taken.length() < width && stream.peek() > 0 && choices.indexOf(stream.peek()) >= 0;
        if (fits) {
            taken.append((char) stream.read());
        }
        return fits;
    }

    private boolean takeWord(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (!take("" + word.charAt(i) + Character.toUpperCase(word.charAt(i)))) {
                // glibc loses the character that does not belong.
                if (taken.length() < width && stream.peek() >= 0) {
                    taken.append((char) stream.read());
                }
                return false;
            }
        }
        complete = taken.length();
        return true;
    }

    private int digits(int radix) {
        int start = taken.length();
        while (taken.length() < width && isDigit(stream.peek(), radix)) {
            taken.append((char) stream.read());
            complete = taken.length();
        }
        return taken.length() - start;
    }

    private static boolean isDigit(int character, int radix) {
        return character >= 0 && character < ASCII && Character.digit(character, radix) >= 0;
    }
}
