package dev.praline.kernels.cpu;

import java.util.List;

/** Closes a kernel's gates when one thread's vector loops allocate again, as they do without their compiled code. */
final class AllocationWatch {
    /** Less than this between two checks is the thread's bookkeeping, and not vectors that became objects. */
    private static final long TOLERATED_BYTES = 1 << 16;
    /** Counting bytes costs as much as a small launch, so of those only one is watched in this much work. */
    private static final double WORK_BETWEEN_SAMPLES = 1 << 17;

    private final List<Gate> gates;
    private final Pacer[] pacers;
    private double unwatchedWork;
    private boolean watching;
    private long tolerated;
    private long allocated;

    AllocationWatch(List<Gate> gates, Pacer[] pacers) {
        this.gates = gates;
        this.pacers = pacers;
    }

    /** Called before a run of the given work, which is infinite if it is not known. */
    void start(double work) {
        unwatchedWork += work;
        watching = pacers.length > 0 && unwatchedWork >= WORK_BETWEEN_SAMPLES;
        if (watching) {
            unwatchedWork = 0;
            // Vectors that are objects take several bytes for each unit of work.
            tolerated = Math.min(TOLERATED_BYTES, (long) work);
            allocated = unexplainedBytes();
        }
    }

    void check() {
        if (watching) {
            long before = allocated;
            allocated = unexplainedBytes();
            if (allocated - before > tolerated) {
                for (Gate gate : gates) {
                    gate.close();
                }
            }
        }
    }

    private long unexplainedBytes() {
        long bytes = Allocations.ofThisThread();
        for (Pacer pacer : pacers) {
            bytes -= pacer.rehearsedBytes;
        }
        return bytes;
    }
}
