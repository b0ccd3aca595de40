package dev.praline.kernels.cpu;

import java.lang.management.ManagementFactory;

/** Counts the bytes that a thread has allocated. */
final class Allocations {
    private static final com.sun.management.ThreadMXBean THREADS = find();

    private Allocations() {}

    private static com.sun.management.ThreadMXBean find() {
        if (ModuleLayer.boot().findModule("jdk.management").isPresent()
                && ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
                && threads.isThreadAllocatedMemorySupported()) {
            return threads;
        }
        return null;
    }

    /** A constant on a JVM that does not count. */
    static long ofThisThread() {
        return THREADS == null ? 0 : THREADS.getCurrentThreadAllocatedBytes();
    }
}
