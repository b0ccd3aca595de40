package dev.praline.caiman.scheduler;

/** Where submitted work runs, in order. */
public interface Queue {
    /** The queue of a device whose commands are complete when they return. */
    Queue IMMEDIATE = new Queue() {
        @Override
        public void flush() {}

        @Override
        public void finish() {}
    };

    /** Starts what has been queued. */
    void flush();

    /** Waits for what has been queued. */
    void finish();
}
