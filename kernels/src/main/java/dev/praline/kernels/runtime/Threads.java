package dev.praline.kernels.runtime;

/** Waits for the threads that a scheduler got from its {@link Host}. */
public final class Threads {
    private Threads() {}

    /** An interrupt does not end the wait, because no thread may outlive its scheduler. It stays set for the caller. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException _) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
