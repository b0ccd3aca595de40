package dev.praline.il.offload;

import java.util.List;

/** Whether a loop has run as a kernel, and how many of the loops after it ran in the same one. */
public sealed interface KernelResults {
    KernelResults NOT_RUN = new NotRun();

    /** The Truffle tier has to run the loop. */
    record NotRun() implements KernelResults {}

    /** The results of the loop's reductions, in the form of constants, and what became of the next loop. */
    record Ran(List<Long> reductions, KernelResults next) implements KernelResults {}
}
