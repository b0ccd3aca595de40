package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.values.SacString;
import java.util.Optional;
import java.util.function.Function;

/** Strings. The names are those of C, where C has the function. */
final class StringFunctions {
    private StringFunctions() {}

    static Builtin find(String name) {
        return switch (name) {
            case "to_string" ->
                call -> ((Buffer.Bytes) call.as(0, ArrayValue.class, "a vector").elements())
                        .read()
                        .clone();
            case "tochar" ->
                call -> new ArrayValue(
                        new int[] {call.string(0).length()},
                        new Buffer.Bytes(call.string(0).copy(0, call.string(0).length())));
            case "strlen" -> call -> call.string(0).length();
            case "strsel" -> call -> (int) call.string(0).at(position(call));
            case "strext" -> StringFunctions::extract;
            case "strcat" -> call -> concatenate(call.string(0), call.string(1));
            case "strcmp" -> call -> call.string(0).compare(call.string(1), Integer.MAX_VALUE);
            case "strncmp" -> call -> call.string(0).compare(call.string(1), call.integer(2));
            case "strcasecmp" -> call -> lower(call.string(0)).compare(lower(call.string(1)), Integer.MAX_VALUE);
            case "strncasecmp" -> call -> lower(call.string(0)).compare(lower(call.string(1)), call.integer(2));
            case "strIndex" -> call -> call.latin(0).indexOf(call.latin(1));
            case "strLastIndex" -> call -> call.latin(0).lastIndexOf(call.latin(1));
            case "strspn" -> call -> span(call.latin(0), call.latin(1), true);
            case "strcspn" -> call -> span(call.latin(0), call.latin(1), false);
            case "sprintf" -> call -> call.formatted(0);
            case "sscanf" -> call -> Scanf.scan(MemoryStream.of(call.string(0)), call.latin(1), call.results());
            case "strtoi" ->
                call -> number(
                        call.string(0),
                        scanner -> scanner.integer(call.integer(1)).map(WholeNumber::saturated));
            case "atoi", "atol", "atoll" ->
                call -> number(call.string(0), scanner -> scanner.integer(10).map(WholeNumber::saturated));
            case "atof", "strtoReal" ->
                call -> number(call.string(0), scanner -> scanner.real().map(Double::valueOf));
            case "toupper" ->
                call -> call.integer(0) >= 'a' && call.integer(0) <= 'z'
                        ? call.integer(0) - 'a' + 'A'
                        : call.integer(0);
            case "tolower" -> call -> lower(call.integer(0));
            default -> null;
        };
    }

    /** The second argument, as a position in the first. The end of a string is one too. */
    private static int position(Invocation call) {
        int length = call.string(0).length();
        int position = call.integer(1);
        if (position < 0 || position > length) {
            throw Invocation.error("the position " + position + " is out of bounds for a string of length " + length);
        }
        return position;
    }

    private static byte[] extract(Invocation call) {
        SacString string = call.string(0);
        int first = position(call);
        return string.copy(first, first + Math.clamp(call.integer(2), 0, string.length() - first));
    }

    private static SacString concatenate(SacString head, SacString tail) {
        long length = (long) head.length() + tail.length();
        if (length > Shapes.MOST_ELEMENTS) {
            throw Invocation.error("a string of " + length + " characters is too long");
        }
        return head.append(tail);
    }

    private static int lower(int character) {
        return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
    }

    private static SacString lower(SacString string) {
        byte[] bytes = string.copy(0, string.length());
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) lower(bytes[i]);
        }
        return new SacString(bytes);
    }

    private static int span(String text, String set, boolean inside) {
        int length = 0;
        while (length < text.length() && (set.indexOf(text.charAt(length)) >= 0) == inside) {
            length++;
        }
        return length;
    }

    /** The number at the start of a string, or zero, and what follows it. */
    private static Object[] number(SacString string, Function<NumberScanner, Optional<Number>> reader) {
        MemoryStream stream = MemoryStream.of(string);
        NumberScanner scanner = new NumberScanner(stream);
        Optional<Number> value = reader.apply(scanner);
        scanner.giveBackRest();
        return value.isEmpty()
                ? Invocation.several(0, string)
                : Invocation.several(value.get(), stream.read(Integer.MAX_VALUE, -1));
    }
}
