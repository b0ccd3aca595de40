package dev.praline.il.runtime;

import dev.praline.il.io.Output;
import java.util.Map;
import java.util.Optional;

/** A source that has passed its language's checks. Several contexts may run it, also at once. */
public interface Program {
    /** Its public functions, as executable interop values. */
    Map<String, Object> exports();

    /** Sets up its global state. This runs for a linked file too. */
    default void initialize() {}

    boolean hasEntryPoint();

    /** Runs the entry point, and gives its result as an interop value. */
    Object run();

    /** Does with the result of {@link #run} what {@code praline run} promises, and gives the exit status. */
    default int conclude(Object result, Output out) {
        return Scalars.typeOf(result) == null ? 0 : (int) Scalars.toBits(result) & 0xFF;
    }

    /** The program in IL's S-expressions, if its language can be translated. */
    default Optional<String> asIl() {
        return Optional.empty();
    }
}
