package dev.praline.kernels.runtime;

import dev.praline.kernels.ir.Kernel;

/** Watches what a scheduler compiles. */
public interface KernelListener {
    KernelListener NONE = new KernelListener() {};

    /** Called for each kernel that the scheduler is given. */
    default void prepared(Kernel kernel) {}
}
