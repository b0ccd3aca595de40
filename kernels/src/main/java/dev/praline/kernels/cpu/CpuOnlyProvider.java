package dev.praline.kernels.cpu;

import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.DeviceStatus;
import dev.praline.kernels.runtime.Scheduler;
import dev.praline.kernels.runtime.SchedulerProvider;
import dev.praline.kernels.runtime.SchedulerSettings;
import java.util.List;

/** Serves a program that has no module for other devices on its class path. */
public final class CpuOnlyProvider implements SchedulerProvider {
    private static final String MISSING = "the caiman-scheduler module is not on the class path";

    @Override
    public Scheduler create(SchedulerSettings settings) {
        if (settings.device() != DeviceKind.AUTO && settings.device() != DeviceKind.CPU) {
            throw new DeviceException("device " + settings.device().label() + " is not available: " + MISSING);
        }
        return new CpuDevice(settings);
    }

    @Override
    public List<DeviceStatus> devices() {
        return List.of(
                CpuDevice.status(),
                new DeviceStatus(DeviceKind.OPENCL, false, MISSING),
                new DeviceStatus(DeviceKind.TORNADO, false, MISSING));
    }

    @Override
    public boolean isFallback() {
        return true;
    }
}
