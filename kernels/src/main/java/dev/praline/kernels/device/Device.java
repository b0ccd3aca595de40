package dev.praline.kernels.device;

import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.util.Optional;

/**
 * A processor with its own memory and one queue, which does its commands in order. One thread uses it at a time. A
 * command that the device cannot do throws {@link DeviceException}.
 */
public interface Device extends AutoCloseable {
    /** An array on the device. */
    interface Memory {
        void release();
    }

    /** A compiled {@link GridKernel}, which lasts as long as the device. */
    interface Program {
        /** Queues a run. The arguments are in the order of the grid kernel's parameters. */
        void launch(int items, long[] scalars, Memory[] arrays);
    }

    DeviceInfo info();

    /** An array whose elements are unspecified. */
    Memory allocate(ScalarType element, int length);

    /** Queues the zeroing of an array. */
    void clear(Memory target);

    /** Fills the start of an array. The buffer may change once this returns. */
    void upload(Buffer source, Memory target);

    /** Waits for the queue, and fills the buffer from the start of an array. */
    void download(Memory source, Buffer target);

    /** Empty if the kernel is beyond a limit of the device. */
    Optional<Program> compile(GridKernel kernel);

    /** Starts the queued commands without waiting for them. */
    void flush();

    /** Waits for the queued commands. */
    void finish();

    @Override
    void close();
}
