package dev.praline.il.runtime;

import java.util.Map;
import java.util.Optional;

/** A source that has passed its language's checks. Nothing of it has run yet. */
public interface Program {
    /** Its public functions, as executable interop values. */
    Map<String, Object> exports();

    /** Sets up its global state. This runs for a linked file too. */
    default void initialize() {}

    boolean hasEntryPoint();

    /** Runs the entry point, and gives its result as an interop value. */
    Object run();

    /** The program in IL's S-expressions, if its language can be translated. */
    default Optional<String> asIl() {
        return Optional.empty();
    }
}
