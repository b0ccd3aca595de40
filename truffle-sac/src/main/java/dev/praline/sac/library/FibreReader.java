package dev.praline.sac.library;

import dev.praline.il.arrays.ReferenceArray;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import dev.praline.sac.values.SacString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Reads one value in the Fibre format. A number may have the suffix of a SaC literal, or Fortran's exponent. */
final class FibreReader {
    private static final int LONGEST_QUOTE = 40;
    private static final int DEEPEST = 1000;
    private static final Pattern INTEGER_SUFFIX = Pattern.compile("(?i)u?(?:b|s|i|ll?)?");
    private static final Pattern REAL_SUFFIX = Pattern.compile("(?i)[df]|d(?<exponent>[+-]?\\d+)");

    private final CStream stream;
    private final Element element;
    private final List<Integer> shape = new ArrayList<>();
    private final LongStream.Builder numbers = LongStream.builder();
    private final List<SacString> strings = new ArrayList<>();
    private int count;

    FibreReader(CStream stream, Element element) {
        this.stream = stream;
        this.element = element;
    }

    Object read() {
        value(0);
        int[] extents = shape.stream().mapToInt(Integer::intValue).toArray();
        if (!(element instanceof Primitive type)) {
            return extents.length == 0 ? strings.getFirst() : new ReferenceArray(extents, strings.toArray());
        }
        Buffer buffer = Buffer.allocate(type.scalar(), count);
        PrimitiveIterator.OfLong bits = numbers.build().iterator();
        for (int i = 0; i < count; i++) {
            buffer.setBits(i, bits.nextLong());
        }
        return RawBytes.valueOf(extents, buffer);
    }

    private int peek() {
        stream.skipSpaceAndComments();
        return stream.peek();
    }

    private boolean accept(char wanted) {
        return peek() == wanted && stream.accept(wanted);
    }

    private void value(int axis) {
        if (peek() != '[') {
            require(axis == shape.size(), "`[`");
            if (element instanceof Primitive type) {
                numbers.add(type.scalar().isFloat() ? real(type) : integer(type));
            } else {
                strings.add(string());
            }
            count++;
            return;
        }
        require(axis < shape.size() || (count == 0 && axis < DEEPEST), "an element");
        stream.read();
        int extent = extent();
        if (axis == shape.size()) {
            shape.add(extent);
        } else if (shape.get(axis) != extent) {
            throw Invocation.error(stream.name() + " has rows of " + shape.get(axis) + " and of " + extent
                    + " elements, but those of an array must have one length");
        }
        for (int i = 0; i < extent; i++) {
            value(axis + 1);
        }
        require(accept(']'), "`]`");
    }

    private int extent() {
        long first = bound(',');
        long last = bound(':');
        long extent = last - first + 1;
        if (extent < 0 || extent > Shapes.MOST_ELEMENTS) {
            throw Invocation.error(stream.name() + " has the bounds " + first + "," + last + ", which no array has");
        }
        return (int) extent;
    }

    private long bound(char after) {
        peek();
        NumberScanner scanner = new NumberScanner(stream);
        Optional<WholeNumber> bound = scanner.integer(10);
        require(bound.isPresent() && accept(after), "bounds such as `0,9:`");
        if (!bound.orElseThrow().fits(Primitive.INT)) {
            throw stream.misfit("the bound " + scanner.text(), Primitive.INT);
        }
        return bound.orElseThrow().bits();
    }

    private long integer(Primitive type) {
        NumberScanner scanner = new NumberScanner(stream);
        Optional<WholeNumber> number = scanner.integer(10);
        String suffix = restOfWord();
        if (number.isEmpty()
                || !(suffix.isEmpty() || INTEGER_SUFFIX.matcher(suffix).matches())) {
            throw unexpected("a number of type " + type, scanner.text() + suffix);
        } else if (!number.get().fits(type)) {
            throw stream.misfit(scanner.text(), type);
        }
        return number.get().bits();
    }

    private long real(Primitive type) {
        NumberScanner scanner = new NumberScanner(stream);
        Optional<String> number = scanner.real();
        scanner.giveBackRest();
        String suffix = restOfWord();
        String written = scanner.text() + suffix;
        Optional<String> text = suffix.isEmpty() ? number : number.flatMap(digits -> withSuffix(digits, suffix));
        double value = Double.parseDouble(text.orElseThrow(() -> unexpected("a number of type " + type, written)));
        long bits = Operations.fromDouble(type.scalar(), value);
        if (Double.isInfinite(Operations.toDouble(bits)) && !text.get().endsWith("Infinity")) {
            throw stream.misfit(written, type);
        }
        return bits;
    }

    private static Optional<String> withSuffix(String digits, String suffix) {
        Matcher real = REAL_SUFFIX.matcher(suffix);
        if (!real.matches()) {
            return INTEGER_SUFFIX.matcher(suffix).matches() && digits.matches("[+-]?\\d+")
                    ? Optional.of(digits)
                    : Optional.empty();
        } else if (real.group("exponent") == null) {
            return Optional.of(digits);
        }
        return digits.matches("[+-]?[\\d.]+") ? Optional.of(digits + "e" + real.group("exponent")) : Optional.empty();
    }

    private SacString string() {
        require(accept('"'), "a string in quotes");
        byte[] bytes = stream.read(Integer.MAX_VALUE, '"');
        require(bytes.length > 0 && bytes[bytes.length - 1] == '"', "a closing quote");
        return new SacString(Arrays.copyOf(bytes, bytes.length - 1));
    }

    private String restOfWord() {
        StringBuilder word = new StringBuilder();
        while (word.length() < LONGEST_QUOTE
                && stream.peek() >= 0
                && !CStream.isSpace(stream.peek())
                && "[]#".indexOf(stream.peek()) < 0) {
            word.append((char) stream.read());
        }
        return word.toString();
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw unexpected(expected, restOfWord());
        }
    }

    private GuestError unexpected(String expected, String word) {
        String found = !word.isEmpty()
                ? "`" + SacString.ofLatin(word) + "`"
                : stream.peek() < 0 ? "the end" : "`" + (char) stream.peek() + "`";
        return Invocation.error(stream.name() + " is not Fibre input: expected " + expected + " after " + count
                + (count == 1 ? " element" : " elements") + ", but found " + found);
    }
}
