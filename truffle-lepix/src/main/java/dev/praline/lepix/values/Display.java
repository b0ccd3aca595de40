package dev.praline.lepix.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.io.Printf;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Values as {@code lib.print} shows them. */
public final class Display {
    /** A debugger or a prompt gets only the shape of an array with more elements. */
    static final int MOST_SHOWN = 1000;

    private static final int DECIMALS = 6;

    private Display() {}

    @TruffleBoundary
    public static String of(Object value, Type type) {
        return switch (type) {
            case Basic.FLOAT, Basic.FLOAT64 -> Printf.formatDouble(((Number) value).doubleValue(), 'f', DECIMALS);
            case Basic.PIXEL -> {
                int pixel = (Integer) value;
                yield List.of(pixel >> 16 & 0xFF, pixel >> 8 & 0xFF, pixel & 0xFF, pixel >>> 24)
                        .toString();
            }
            case Basic _ -> value.toString();
            case Type.Array array -> {
                Aggregate whole = (Aggregate) value;
                StringJoiner text = new StringJoiner(", ", "[", "]");
                for (int i = 0; i < whole.extent(array.rank() - 1); i++) {
                    text.add(of(whole.element(i), array.row()));
                }
                yield text.toString();
            }
            case Struct struct ->
                struct.members().stream()
                        .map(member -> member.name() + ": " + of(((Aggregate) value).field(member), member.type()))
                        .collect(Collectors.joining(", ", "{", "}"));
        };
    }
}
