package dev.praline.kernels.tornado;

import java.util.Objects;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.common.TornadoFunctions;
import uk.ac.manchester.tornado.api.types.arrays.ByteArray;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;
import uk.ac.manchester.tornado.api.types.arrays.ShortArray;

/** What all tasks have in common. */
public final class Tasks {
    /** A task takes its work item, its integer and real scalars, and the arenas. */
    public interface Task
            extends TornadoFunctions.Task9<
                    KernelContext,
                    LongArray,
                    DoubleArray,
                    ByteArray,
                    ShortArray,
                    IntArray,
                    LongArray,
                    FloatArray,
                    DoubleArray> {}

    private Tasks() {}

    /** The first line of the innermost cause, without colours. */
    static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message =
                Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
        return message.replaceAll("\\e\\[[0-9;]*m", "")
                .strip()
                .lines()
                .findFirst()
                .orElse("");
    }
}
