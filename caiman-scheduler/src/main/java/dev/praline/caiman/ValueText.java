package dev.praline.caiman;

import dev.praline.caiman.syntax.Storage;
import dev.praline.il.io.Printf;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Values as they are given on the command line and printed. */
final class ValueText {
    private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]+");
    private static final Pattern FLOAT =
            Pattern.compile("[+-]?(([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?|inf|nan)");

    private ValueText() {}

    static Object zero(Storage storage) {
        return storage instanceof Storage.Array array
                ? Buffer.allocate(array.element().type(), array.length())
                : Scalars.fromBits(((Storage.Scalar) storage).type(), 0);
    }

    /** Empty if the text is not a value of the type. */
    static Optional<Object> parse(String text, Storage storage) {
        if (!(storage instanceof Storage.Array array)) {
            Storage.Scalar scalar = (Storage.Scalar) storage;
            return number(text, scalar).map(bits -> Scalars.fromBits(scalar.type(), bits));
        }
        String[] parts = text.replaceFirst("^\\[(.*)]$", "$1").split(",", -1);
        Buffer elements = Buffer.allocate(array.element().type(), parts.length);
        for (int position = 0; position < parts.length; position++) {
            Optional<Long> bits = number(parts[position].strip(), array.element());
            if (bits.isEmpty() || parts.length != array.length()) {
                return Optional.empty();
            }
            elements.setBits(position, bits.get());
        }
        return Optional.of(elements);
    }

    private static Optional<Long> number(String text, Storage.Scalar scalar) {
        ScalarType type = scalar.type();
        if (!(type.isFloat() ? FLOAT : INTEGER).matcher(text).matches()) {
            return Optional.empty();
        } else if (type.isFloat()) {
            String spelling = text.replace("inf", "Infinity").replace("nan", "NaN");
            return Optional.of(Operations.fromDouble(
                    type, type == ScalarType.F32 ? Float.parseFloat(spelling) : Double.parseDouble(spelling)));
        }
        BigInteger value = new BigInteger(text);
        return scalar.holds(value) ? Optional.of(scalar.convert(value)) : Optional.empty();
    }

    static String format(Object value, Storage storage) {
        if (storage instanceof Storage.Array array) {
            return IntStream.range(0, array.length())
                    .mapToObj(position -> format(((Buffer) value).bitsAt(position), array.element()))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return format(Scalars.toBits(value), (Storage.Scalar) storage);
    }

    private static String format(long bits, Storage.Scalar scalar) {
        if (scalar.type().isFloat()) {
            return Printf.formatDouble(Operations.toDouble(bits), 'g', 17);
        }
        return scalar.unsigned()
                ? Long.toUnsignedString(Operations.zeroExtend(scalar.type(), bits))
                : Long.toString(bits);
    }
}
