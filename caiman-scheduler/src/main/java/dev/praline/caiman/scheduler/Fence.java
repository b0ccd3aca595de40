package dev.praline.caiman.scheduler;

/** Marks the end of a submission. */
public interface Fence {
    /** Waits for the submission's work, and makes its slots ready. */
    void sync();
}
