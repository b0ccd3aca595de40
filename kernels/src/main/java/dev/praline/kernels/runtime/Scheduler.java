package dev.praline.kernels.runtime;

import dev.praline.kernels.ir.Kernel;

/** Decides where kernels run and moves their data. One scheduler serves one running program. */
public interface Scheduler extends AutoCloseable {
    /** Throws {@link DeviceException}, here or at a launch, if a device that was named lacks what the kernel needs. */
    PreparedKernel prepare(Kernel kernel);

    Traffic traffic();

    /** Ends the worker threads and releases device memory. */
    @Override
    void close();
}
