package dev.praline.kernels.runtime;

import java.util.List;

/** How a launch ended. */
public sealed interface Outcome {
    /** The kernel ran to its end on the named device; the results are in the order of its reductions. */
    record Completed(String device, List<Long> results) implements Outcome {}

    /** A check failed: the first one to fail at the first failing point, in row-major order. */
    record Failed(int site, List<Long> details) implements Outcome {}

    /** Nothing ran, and the caller should run the loop itself. */
    record Declined(String reason) implements Outcome {}
}
