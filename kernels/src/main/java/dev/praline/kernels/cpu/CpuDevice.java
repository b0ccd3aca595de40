package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.DeviceStatus;
import dev.praline.kernels.runtime.Scheduler;
import dev.praline.kernels.runtime.SchedulerSettings;
import dev.praline.kernels.runtime.Traffic;
import java.util.concurrent.atomic.LongAdder;

/** Runs kernels in this JVM. It is also a scheduler, which has no other place to choose. */
public final class CpuDevice implements Scheduler {
    private final SchedulerSettings settings;
    private final Tuning tuning;
    private final Workers workers;
    private final LongAdder launches = new LongAdder();

    public CpuDevice(SchedulerSettings settings) {
        this(settings, Tuning.DEFAULT);
    }

    public CpuDevice(SchedulerSettings settings, Tuning tuning) {
        this.settings = settings;
        this.tuning = tuning;
        this.workers = new Workers(settings.host());
    }

    public static DeviceStatus status() {
        String vectors = VectorUnit.BYTES == 0
                ? "scalar code, because jdk.incubator.vector cannot be loaded"
                : VectorUnit.BYTES * Byte.SIZE + "-bit vectors";
        return new DeviceStatus(
                DeviceKind.CPU, true, Runtime.getRuntime().availableProcessors() + " cores, " + vectors);
    }

    @Override
    public CpuKernel prepare(Kernel kernel) {
        settings.listener().prepared(kernel);
        return new CpuKernel(this, kernel);
    }

    @Override
    public Traffic traffic() {
        return new Traffic(launches.sum(), 0, 0, 0, 0);
    }

    @Override
    public void close() {
        workers.close();
    }

    SchedulerSettings settings() {
        return settings;
    }

    Tuning tuning() {
        return tuning;
    }

    Workers workers() {
        return workers;
    }

    void countLaunch() {
        launches.increment();
    }
}
