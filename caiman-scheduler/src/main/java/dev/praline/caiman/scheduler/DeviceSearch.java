package dev.praline.caiman.scheduler;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.DeviceProvider;
import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.Host;
import dev.praline.kernels.runtime.Threads;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Looks once for a device other than the cpu. Drivers are slow to load, so it can do so on a thread of its own. */
final class DeviceSearch implements Runnable, AutoCloseable {
    record Found(DeviceKind kind, Device device) {}

    private final Supplier<List<DeviceProvider>> providers;
    private volatile boolean hasStarted;
    private volatile boolean isClosed;
    private Optional<Thread> thread = Optional.empty();
    // The search's thread writes these two, and others read them only after it has ended.
    private Optional<Found> found = Optional.empty();
    private Optional<Throwable> failure = Optional.empty();

    DeviceSearch(Supplier<List<DeviceProvider>> providers) {
        this.providers = providers;
    }

    /** Starts the search on a thread of the host, unless it forbids threads. Only the first call counts. */
    void start(Host host) {
        if (!hasStarted) {
            startOnce(host);
        }
    }

    private synchronized void startOnce(Host host) {
        if (!hasStarted) {
            hasStarted = true;
            thread = Optional.ofNullable(host.newThread(this));
            thread.ifPresent(Thread::start);
        }
    }

    /** Waits for the search, or does it now if it has no thread. The device is the caller's to close. */
    synchronized Optional<Found> take() {
        hasStarted = true;
        if (thread.isPresent()) {
            Threads.join(thread.get());
        } else {
            run();
        }
        if (failure.orElse(null) instanceof Error error) {
            throw error;
        } else if (failure.orElse(null) instanceof RuntimeException exception) {
            throw exception;
        }
        Optional<Found> answer = found;
        found = Optional.empty();
        return answer;
    }

    @Override
    public void run() {
        try {
            found = search();
        } catch (RuntimeException | Error unexpected) {
            failure = Optional.of(unexpected);
        }
    }

    private Optional<Found> search() {
        for (DeviceProvider provider : providers.get()) {
            if (isClosed) {
                break;
            }
            try {
                Device device = provider.openWhile(() -> !isClosed);
                if (!device.info().isHostProcessor()) {
                    return Optional.of(new Found(provider.kind(), device));
                }
                // The cpu device has the same cores, without the copies. Other routes lead to the same hardware.
                device.close();
                break;
            } catch (DeviceException _) {
                // The next route may be there.
            }
        }
        return Optional.empty();
    }

    /** Waits for the step that a driver is at, because a process that exits under it can crash. */
    @Override
    public synchronized void close() {
        isClosed = true;
        if (thread.isPresent()) {
            Threads.join(thread.get());
        }
        if (found.isPresent()) {
            found.get().device().close();
            found = Optional.empty();
        }
    }
}
