package dev.praline.kernels.runtime;

import java.util.List;

/** The service through which a module offers a scheduler. */
public interface SchedulerProvider {
    /** Throws {@link DeviceException} if the settings name a device that is absent. */
    Scheduler create(SchedulerSettings settings);

    /** Looks for every kind of device, which can take a second. */
    List<DeviceStatus> devices();

    /** Whether it is to be used only if no other is installed. */
    default boolean isFallback() {
        return false;
    }
}
