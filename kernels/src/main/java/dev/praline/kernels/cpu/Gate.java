package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.ir.Work;
import dev.praline.kernels.optimise.LaneLoop;

/**
 * Whether a vector loop is worth entering yet. Until C2 has compiled it, each vector operation makes an object and the
 * loop is many times slower than its scalar twin. So it gets a shrinking share of the time, enough to be compiled, and
 * all of the work once it is seen to run without allocating. A loop that this processor cannot do never gets there.
 *
 * <p>Threads race on the fields, which can only make a choice of speed come early or late.
 */
final class Gate {
    /** Some tens of milliseconds of scalar code. A loop that never gets this much is not worth the JIT's time. */
    private static final double WORK_BEFORE_REHEARSING = 2e7;

    /** The rest after a rehearsal grows by the rehearsal's own length each time that this much has been spent. */
    private static final long PATIENCE_NANOS = 10_000_000;

    private static final long HOPE_NANOS = 500_000_000;
    private static final long LONGEST_HOPEFUL_REST_NANOS = 30_000_000;

    final int lanes;
    final boolean hasInnerLoops;
    final boolean repeatable;
    boolean open;
    private final double workPerIteration;
    private double workSoFar;
    private long rehearsedNanos;
    private long restsUntil = System.nanoTime();

    Gate(LaneLoop loop) {
        lanes = loop.lanes();
        repeatable = loop.repeatable();
        hasInnerLoops = Walk.containsLoop(loop.body());
        workPerIteration = (double) Work.of(loop.body());
    }

    /** Whether to rehearse now, rather than leave these iterations to scalar code. */
    boolean wantsRehearsal(int iterations) {
        workSoFar += workPerIteration * iterations;
        return workSoFar >= WORK_BEFORE_REHEARSING && System.nanoTime() - restsUntil >= 0;
    }

    /** Notes a stretch of time in which the loop ran slowly. */
    void rehearsed(long start, long end) {
        // The first takes long because it loads classes.
        rehearsedNanos += rehearsedNanos == 0 ? 1 : end - start;
        long rest = (end - start) * Math.min(rehearsedNanos / PATIENCE_NANOS, 1000);
        // HotSpot forgets a queued compilation if the method is not called for 50 milliseconds.
        restsUntil = end + (rehearsedNanos < HOPE_NANOS ? Math.min(rest, LONGEST_HOPEFUL_REST_NANOS) : rest * 10);
    }

    /** Notes that the loop may have lost its compiled code. */
    void close() {
        if (open) {
            open = false;
            rehearsedNanos /= 2;
        }
    }
}
