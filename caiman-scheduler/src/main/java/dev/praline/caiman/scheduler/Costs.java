package dev.praline.caiman.scheduler;

import dev.praline.kernels.device.DeviceInfo;
import dev.praline.kernels.ir.Box;

/** Estimates in seconds, from which {@code auto} chooses a place. They use no clock, so every run chooses alike. */
final class Costs {
    /** Loading drivers takes a while, so nobody looks for a device before the cpu has worked this long. */
    static final double BEFORE_LOOKING = 1;

    /**
     * The search runs beside the program, and its answer is taken after this much work, when it has normally long ended.
     * Were it taken on arrival, the clock would decide where a sum runs, and so how it is grouped.
     */
    static final double BEFORE_ANSWER = 3;

    /** A single launch this long waits for the search, which is short beside it. */
    static final double WORTH_WAITING = 10;

    static final double COMPILE = 0.5;

    private static final double OPERATIONS_PER_CORE = 2e10;
    private static final double BYTES_PER_SECOND = 8e9;
    private static final double LAUNCH = 30e-6;

    private Costs() {}

    static double onCpu(double work, int threads) {
        return work / (OPERATIONS_PER_CORE * threads);
    }

    /** A device is only as fast as it is full, and that takes many points. */
    static double onDevice(Box box, DeviceInfo device) {
        double perItem = 1e9;
        return LAUNCH + box.work() / Math.min(device.operationsPerSecond(), perItem * box.points());
    }

    static double transfer(long bytes) {
        return (double) bytes / BYTES_PER_SECOND;
    }
}
