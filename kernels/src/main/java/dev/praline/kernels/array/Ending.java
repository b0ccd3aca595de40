package dev.praline.kernels.array;

import dev.praline.kernels.runtime.Buffer;
import java.util.List;

/** How the run of an array program ended. */
public sealed interface Ending {
    /**
     * @param scalars the scalar results in order, then the position in its buffer at which each array starts
     * @param arrays the buffers of the array results, each with one holder for the caller
     */
    record Done(long[] scalars, Buffer[] arrays) implements Ending {}

    /** A requirement was not met, and nothing has happened. */
    record Unmet() implements Ending {}

    /** @param callers the innermost of the calls that were open, from the inside out */
    record Failed(Fault fault, List<Long> details, List<Origin> callers) implements Ending {
        public String message() {
            return fault.message(details);
        }
    }
}
