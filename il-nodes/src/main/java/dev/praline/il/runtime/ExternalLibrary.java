package dev.praline.il.runtime;

import java.util.Optional;
import java.util.function.Function;

/** A service that supplies external functions whose names have a dot. Each context has an instance of its own. */
public interface ExternalLibrary {
    /** The function takes and gives interop values. */
    Optional<Function<Object[], Object>> find(String name, RunContext run);
}
