package dev.praline.kernels.runtime;

/** A scheduler's record of the copy of a {@link Buffer} that is on a device. */
public interface Residence {
    /** Brings the host's elements up to date. */
    void beforeHostRead();

    /** Brings the host's elements up to date, and marks the device's copy as stale. */
    void beforeHostWrite();

    /** Says that nobody needs the present elements, on either side. */
    void discard();
}
