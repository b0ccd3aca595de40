package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.DeviceStatus;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import dev.praline.kernels.runtime.Scheduler;
import dev.praline.kernels.runtime.SchedulerSettings;
import dev.praline.kernels.runtime.Traffic;

/** Runs kernels in this JVM. */
public final class CpuDevice implements Scheduler {
    private final SchedulerSettings settings;

    public CpuDevice(SchedulerSettings settings) {
        this.settings = settings;
    }

    public static DeviceStatus status() {
        return new DeviceStatus(DeviceKind.CPU, false, "it has no code generator yet");
    }

    @Override
    public PreparedKernel prepare(Kernel kernel) {
        settings.listener().prepared(kernel);
        return (_, _) -> new Outcome.Declined("the cpu device has no code generator yet");
    }

    @Override
    public Traffic traffic() {
        return new Traffic(0, 0, 0, 0, 0);
    }

    @Override
    public void close() {}
}
