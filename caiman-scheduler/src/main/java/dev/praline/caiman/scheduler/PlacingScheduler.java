package dev.praline.caiman.scheduler;

import dev.praline.kernels.cpu.CpuDevice;
import dev.praline.kernels.device.DeviceProvider;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.PreparedKernel;
import dev.praline.kernels.runtime.Scheduler;
import dev.praline.kernels.runtime.SchedulerSettings;
import dev.praline.kernels.runtime.Traffic;
import java.util.List;
import java.util.function.Supplier;

/** The scheduler that knows all devices. It has the cpu, and at most one other. */
public final class PlacingScheduler implements Scheduler, Queue {
    private final SchedulerSettings settings;
    private final DeviceSearch search;
    private final CpuDevice cpu;
    private final Trace trace;
    private volatile Offloader offloader;
    private volatile boolean hasLooked;
    private double secondsOnCpu;

    /** Throws {@link DeviceException} if the settings name a device that is absent. */
    PlacingScheduler(SchedulerSettings settings, Supplier<List<DeviceProvider>> providers) {
        this.settings = settings;
        search = new DeviceSearch(providers);
        cpu = new CpuDevice(settings);
        trace = settings.listener().wantsSchedule() ? new ScheduleRecorder(settings.listener()) : Trace.NONE;
        hasLooked = settings.device() != DeviceKind.AUTO;
        if (isDeviceNamed()) {
            try {
                offloader = new Offloader(
                        settings.device(), PlacingProvider.open(settings.device(), providers.get()), trace);
            } catch (DeviceException absent) {
                throw new DeviceException(
                        "device " + settings.device().label() + " is not available: " + absent.getMessage(), absent);
            }
        }
    }

    @Override
    public PreparedKernel prepare(Kernel kernel) {
        return new PlacedKernel(this, kernel, cpu.prepare(kernel));
    }

    boolean isDeviceNamed() {
        return settings.device() != DeviceKind.AUTO && settings.device() != DeviceKind.CPU;
    }

    boolean hasOnlyCpu() {
        return hasLooked && offloader == null;
    }

    int threads() {
        return settings.threads();
    }

    Trace trace() {
        return trace;
    }

    /** The device that could take the given work, or null. */
    Offloader deviceFor(double work) {
        if (!hasLooked) {
            double seconds = Costs.onCpu(work, threads());
            if (secondsOnCpu >= Costs.BEFORE_ANSWER || seconds >= Costs.WORTH_WAITING) {
                takeAnswer();
            } else if (secondsOnCpu + seconds >= Costs.BEFORE_LOOKING) {
                search.start(settings.host());
            }
            secondsOnCpu += seconds;
        }
        return offloader;
    }

    private synchronized void takeAnswer() {
        if (!hasLooked) {
            offloader = search.take()
                    .map(found -> new Offloader(found.kind(), found.device(), trace))
                    .orElse(null);
            hasLooked = true;
        }
    }

    /** Each launch starts its own work, so there is nothing left to start. */
    @Override
    public void flush() {}

    @Override
    public void finish() {
        if (offloader != null) {
            offloader.syncAll();
        }
    }

    @Override
    public Traffic traffic() {
        Traffic moved = offloader == null ? new Traffic(0, 0, 0, 0, 0) : offloader.traffic();
        return new Traffic(
                moved.launches() + cpu.traffic().launches(),
                moved.uploads(),
                moved.bytesUploaded(),
                moved.downloads(),
                moved.bytesDownloaded());
    }

    @Override
    public void close() {
        try (cpu;
                search) {
            finish();
            trace.end();
            if (offloader != null) {
                offloader.close();
                offloader = null;
            }
        }
    }
}
