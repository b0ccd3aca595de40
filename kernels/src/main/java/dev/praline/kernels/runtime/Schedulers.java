package dev.praline.kernels.runtime;

import dev.praline.kernels.cpu.CpuOnlyProvider;
import java.util.List;
import java.util.ServiceLoader;

/** Makes schedulers, with the installed {@link SchedulerProvider} or else for the cpu alone. */
public final class Schedulers {
    private Schedulers() {}

    /** Throws {@link DeviceException} if the settings name a device that is absent. */
    public static Scheduler create(SchedulerSettings settings) {
        return provider().create(settings);
    }

    public static List<DeviceStatus> devices() {
        return provider().devices();
    }

    private static SchedulerProvider provider() {
        return ServiceLoader.load(SchedulerProvider.class, Schedulers.class.getClassLoader())
                .findFirst()
                .orElse(new CpuOnlyProvider());
    }
}
