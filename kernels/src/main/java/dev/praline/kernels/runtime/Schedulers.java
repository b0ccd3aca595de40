package dev.praline.kernels.runtime;

import java.util.List;
import java.util.Objects;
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
        SchedulerProvider chosen = null;
        for (SchedulerProvider offered :
                ServiceLoader.load(SchedulerProvider.class, Schedulers.class.getClassLoader())) {
            chosen = chosen == null || chosen.isFallback() ? offered : chosen;
        }
        return Objects.requireNonNull(chosen, "the service files of Praline's jars are missing");
    }
}
