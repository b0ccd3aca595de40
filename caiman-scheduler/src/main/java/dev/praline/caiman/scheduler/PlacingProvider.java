package dev.praline.caiman.scheduler;

import dev.praline.kernels.cpu.CpuDevice;
import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.DeviceInfo;
import dev.praline.kernels.device.DeviceProvider;
import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.DeviceStatus;
import dev.praline.kernels.runtime.Scheduler;
import dev.praline.kernels.runtime.SchedulerProvider;
import dev.praline.kernels.runtime.SchedulerSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** Offers the {@link PlacingScheduler}, with the devices that are installed as services. */
public final class PlacingProvider implements SchedulerProvider {
    @Override
    public Scheduler create(SchedulerSettings settings) {
        return new PlacingScheduler(settings, PlacingProvider::installed);
    }

    @Override
    public List<DeviceStatus> devices() {
        List<DeviceStatus> all = new ArrayList<>(List.of(CpuDevice.status()));
        for (DeviceKind kind : List.of(DeviceKind.OPENCL, DeviceKind.TORNADO)) {
            try (Device device = open(kind, installed())) {
                all.add(new DeviceStatus(kind, true, describe(device.info())));
            } catch (DeviceException absent) {
                all.add(new DeviceStatus(kind, false, absent.getMessage()));
            }
        }
        return all;
    }

    private static String describe(DeviceInfo info) {
        return info.name() + ", " + (info.memoryBytes() >> 20) + " MiB" + (info.hasDoubles() ? "" : ", no doubles")
                + (info.isHostProcessor() ? "; it is the CPU, so auto passes it over" : "");
    }

    private static List<DeviceProvider> installed() {
        return ServiceLoader.load(DeviceProvider.class, PlacingProvider.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(DeviceProvider::kind))
                .toList();
    }

    static Device open(DeviceKind kind, List<DeviceProvider> providers) {
        for (DeviceProvider provider : providers) {
            if (provider.kind() == kind) {
                return provider.open();
            }
        }
        throw new DeviceException(
                kind == DeviceKind.TORNADO
                        ? "install the SDK of TornadoVM 5.2.0-jdk25, and set TORNADOVM_HOME both to build Praline and to run it"
                        : "its module is not on the class path");
    }
}
