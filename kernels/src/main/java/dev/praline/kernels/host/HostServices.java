package dev.praline.kernels.host;

import dev.praline.kernels.array.Origin;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Scheduler;
import java.util.List;

/** What a running host program needs from the language runtime around it. */
public interface HostServices {
    Scheduler scheduler();

    /** A buffer with one holder, whose elements are unspecified. */
    Buffer allocate(ScalarType element, int length);

    /** Takes one holder away. */
    void release(Buffer buffer);

    /** Called now and then. Whatever it throws stops the program. */
    void poll();

    /** Called at the first launch of a loop, and whenever it runs in another place or on more threads than before. */
    void ran(List<Origin> origins, String device, int threads);
}
