package dev.praline.kernels.array;

import java.util.List;

/** Functions that call each other by position. The first is the entry, which none of them calls. */
public record ArrayProgram(List<ArrayFunction> functions) {
    public static ArrayProgram of(ArrayFunction entry) {
        return new ArrayProgram(List.of(entry));
    }

    public ArrayFunction entry() {
        return functions.getFirst();
    }
}
