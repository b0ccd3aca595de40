package dev.praline.kernels.runtime;

/** A kernel that a {@link Scheduler} has taken on. It is compiled for a device when it first runs there. */
public interface PreparedKernel {
    /** Runs the kernel. The arguments are in the order of its parameters, scalars in the form of constants. */
    Outcome launch(long[] scalars, Buffer[] buffers);

    /** How many threads shared the latest launch; zero if it did not run on the cpu. */
    default int threads() {
        return 0;
    }
}
