package dev.praline.kernels.runtime;

/**
 * How a scheduler is to run kernels.
 *
 * @param threads how many threads may work on a kernel, the launching one included
 */
public record SchedulerSettings(DeviceKind device, int threads, Host host, KernelListener listener) {
    public SchedulerSettings {
        if (threads < 1) {
            throw new IllegalArgumentException("at least one thread is needed, not " + threads);
        }
    }

    /** Settings with all cores, a plain host and no listener. */
    public static SchedulerSettings of(DeviceKind device) {
        return new SchedulerSettings(
                device, Runtime.getRuntime().availableProcessors(), Host.PLAIN, KernelListener.NONE);
    }

    public SchedulerSettings withThreads(int count) {
        return new SchedulerSettings(device, count, host, listener);
    }

    public SchedulerSettings withHost(Host newHost) {
        return new SchedulerSettings(device, threads, newHost, listener);
    }

    public SchedulerSettings withListener(KernelListener newListener) {
        return new SchedulerSettings(device, threads, host, newListener);
    }
}
