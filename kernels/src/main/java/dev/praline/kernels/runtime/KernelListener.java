package dev.praline.kernels.runtime;

import dev.praline.kernels.ir.Kernel;

/** Watches what a scheduler compiles and decides. */
public interface KernelListener {
    KernelListener NONE = new KernelListener() {};

    /** Called for each kernel that the scheduler is given. */
    default void prepared(Kernel kernel) {}

    /** Whether the scheduler is to record its transfers, launches and fences. */
    default boolean wantsSchedule() {
        return false;
    }

    /** Called when a recording scheduler closes, with its record as Caiman assembly. */
    default void scheduled(String assembly) {}
}
