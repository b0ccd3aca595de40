package dev.praline.il.language.code;

import dev.praline.kernels.ir.ScalarType;
import java.util.List;
import java.util.Map;

/**
 * A checked file.
 *
 * @param startup gives static storage its first values
 * @param entries the program units, or else {@code main}
 * @param exports for each name, its overloads as other languages call them
 */
public record Unit(List<Procedure> startup, List<Procedure> entries, Map<String, List<Export>> exports) {
    /** A procedure that takes interop values, with the scalar type that each parameter prefers, or null. */
    public record Export(Procedure entry, List<ScalarType> preferred) {}
}
