package dev.praline.caiman.scheduler;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.runtime.Buffer;

/** Hears the scheduler's decisions in the order in which they take effect. */
interface Trace {
    Trace NONE = new Trace() {};

    default void launchOnHost(Kernel kernel, Accesses accesses, Buffer[] buffers) {}

    default void beginEncoding(Mirror[] mirrors) {}

    default void upload(Mirror mirror) {}

    default void clear(Mirror mirror) {}

    /** The open encoder ends with this launch. */
    default void submit(Kernel kernel, Accesses accesses, Mirror[] mirrors) {}

    /** The host has waited for the oldest fence. */
    default void sync() {}

    default void download(Mirror mirror) {}

    /** Nothing after this is of interest. */
    default void end() {}
}
