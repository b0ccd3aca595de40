package dev.praline.kernels.runtime;

import dev.praline.kernels.ir.Kernel;

/** Decides where kernels run and moves their data. One scheduler serves one running program. */
public interface Scheduler extends AutoCloseable {
    PreparedKernel prepare(Kernel kernel);

    @Override
    void close();
}
