package dev.praline.caiman.syntax;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A specification: a graph of values, of events or of spaces.
 *
 * @param function the function that it implements
 */
public record Funclet(
        Kind kind,
        Name name,
        Optional<Name> function,
        List<Parameter> parameters,
        List<Parameter> results,
        List<Line> lines,
        List<Name> returned)
        implements Callee {

    /** What the nodes are. */
    public enum Kind {
        VALUE,
        TIMELINE,
        SPATIAL;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public record Parameter(Optional<Name> name, Name type) {}

    /** The definition of a node. */
    public record Line(Name name, Form form, List<Name> operands) {}

    /** What a line computes from its operands. */
    public sealed interface Form {}

    /** Another name for a parameter. */
    public record Phi(int position) implements Form {}

    public record Constant(Name type, BigInteger value) implements Form {}

    public record Call(Name function) implements Form {}

    public record Extract(int position) implements Form {}

    /** {@code separated-buffer-space}: a tuple of that many pieces of a space, and then the rest of it. */
    public record Separation(int pieces) implements Form {}

    /** The forms that are all in their operands. */
    public enum Plain implements Form {
        SELECT,
        /** The present event, then the fences. */
        ENCODING_EVENT,
        SUBMISSION_EVENT,
        /** The present event, then the fence's. */
        SYNCHRONIZATION_EVENT;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
