package dev.praline.il.io;

import dev.praline.il.errors.GuestError;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** The arguments of a format that names them by number, as {@code %2$d} does. */
final class NumberedArguments {
    private enum Kind {
        INTEGER,
        DOUBLE,
        STRING
    }

    /** An argument that has been taken, in the field that its kind uses. */
    private record Taken(long integer, double real, byte[] string) implements Printf.Arguments {
        @Override
        public long nextInteger() {
            return integer;
        }

        @Override
        public double nextDouble() {
            return real;
        }

        @Override
        public byte[] nextString(int limit) {
            return string;
        }
    }

    private static final byte[] NO_BYTES = {};

    private final TreeMap<Integer, Kind> kinds = new TreeMap<>();
    private boolean takesInOrder;

    /** Stands in for the argument of a number, or for the next if that is 0, and notes what is asked of it. */
    Printf.Arguments noting(int number) {
        return new Printf.Arguments() {
            @Override
            public long nextInteger() {
                note(number, Kind.INTEGER);
                return 0;
            }

            @Override
            public double nextDouble() {
                note(number, Kind.DOUBLE);
                return 0;
            }

            @Override
            public byte[] nextString(int limit) {
                note(number, Kind.STRING);
                return NO_BYTES;
            }
        };
    }

    private void note(int number, Kind kind) {
        if (number == 0) {
            takesInOrder = true;
        } else if (kinds.computeIfAbsent(number, _ -> kind) != kind) {
            throw GuestError.at(null, "the format of printf gives argument " + number + " two types");
        }
    }

    /** The arguments by the numbers that have been noted. As in glibc, one that is left out counts as an integer. */
    IntFunction<Printf.Arguments> takenFrom(Printf.Arguments arguments) {
        if (kinds.isEmpty()) {
            return _ -> arguments;
        } else if (takesInOrder) {
            throw GuestError.at(null, "the format of printf must number all of its arguments, or none");
        }
        List<Taken> taken = new ArrayList<>();
        while (taken.size() < kinds.lastKey()) {
            taken.add(
                    switch (kinds.getOrDefault(taken.size() + 1, Kind.INTEGER)) {
                        case INTEGER -> new Taken(arguments.nextInteger(), 0, NO_BYTES);
                        case DOUBLE -> new Taken(0, arguments.nextDouble(), NO_BYTES);
                        case STRING -> new Taken(0, 0, arguments.nextString(Integer.MAX_VALUE));
                    });
        }
        return number -> number == 0 ? arguments : taken.get(number - 1);
    }
}
