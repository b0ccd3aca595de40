package dev.praline.il.memory;

import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** How a function takes its arguments and gives its result, or how a call passes and expects them. */
public record CallingConvention(Passed result, List<Passed> parameters) {
    /** One value of a call. */
    public sealed interface Passed {}

    public record Scalar(ScalarType type) implements Passed {
        @Override
        public String toString() {
            return Scalars.name(type);
        }
    }

    /** A literal that takes the type of its parameter. It travels as an {@code I64} or an {@code F64}. */
    public record Untyped(ScalarType type) implements Passed {
        @Override
        public String toString() {
            return type.isFloat() ? "a float literal" : "an integer literal";
        }
    }

    /** A {@link Reference} to bytes. Two are alike if their types are spelled alike. */
    public record Bytes(String type, long size) implements Passed {
        @Override
        public String toString() {
            return type;
        }
    }

    /** The results that are not values. */
    public enum None implements Passed {
        /** The function has no result. */
        NOTHING,
        /** The call drops whatever it gets. */
        ANYTHING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Override
    public String toString() {
        return parameters.stream().map(Passed::toString).collect(Collectors.joining(", ", "(", ")"))
                + (result == None.ANYTHING ? "" : " returning " + result);
    }
}
