package dev.praline.il.offload;

import dev.praline.kernels.runtime.Buffer;

/** The arguments of a {@link LoopKernel} for one run of its loop. The defaults suit arrays that are buffers. */
public interface Binding {
    long[] scalars();

    /** How many bytes the host would have to copy on account of this launch. */
    default long bytesToCopy() {
        return 0;
    }

    /** Is asked only once a launch is likely, as it may copy. It may throw a {@link Refusal}. */
    Buffer[] buffers();

    /** Whether a store to the buffer would make these arguments out of date, as it would a scalar read from there. */
    boolean isSpoiledBy(Buffer stored);

    /** Says that the kernel is about to store to its buffers. */
    default void beforeStores() {}
}
