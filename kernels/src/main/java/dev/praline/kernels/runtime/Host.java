package dev.praline.kernels.runtime;

/** What the program that embeds a scheduler decides about threads and cancellation. */
public interface Host {
    /** A host that allows threads and never cancels. */
    Host PLAIN = new Host() {
        @Override
        public Thread newThread(Runnable work) {
            return Thread.ofPlatform().daemon().name("praline-worker").unstarted(work);
        }

        @Override
        public void poll() {}
    };

    /** An unstarted worker thread, or null if threads are forbidden. It ends when the scheduler closes. */
    Thread newThread(Runnable work);

    /**
     * Called now and then during a launch, on the thread that launched. Whatever it throws stops the kernel and
     * comes out of the launch.
     */
    void poll();
}
