package dev.praline.kernels.device;

import dev.praline.kernels.runtime.DeviceException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Comparator;
import java.util.Optional;

/** What every route to a native driver needs. */
public final class Drivers {
    /** Orders devices from the least wanted to the most. */
    public static final Comparator<DeviceInfo> PREFERENCE = Comparator.comparing(
                    (DeviceInfo info) -> !info.isHostProcessor())
            .thenComparingDouble(DeviceInfo::operationsPerSecond);

    private Drivers() {}

    /**
     * To be called before a driver loads. PoCL would otherwise take over the signal through which the JVM notices a
     * division by zero, and let Java code run on with a wrong quotient.
     */
    @SuppressWarnings("restricted")
    public static void protectSignalHandlers() {
        Linker linker = Linker.nativeLinker();
        Optional<MemorySegment> setenv = linker.defaultLookup().find("setenv");
        if (setenv.isEmpty()) {
            return;
        }
        FunctionDescriptor signature =
                FunctionDescriptor.ofVoid(ValueLayout.ADDRESS, ValueLayout.ADDRESS, ValueLayout.JAVA_INT);
        try (Arena arena = Arena.ofConfined()) {
            linker.downcallHandle(setenv.get(), signature)
                    .invokeExact(arena.allocateFrom("POCL_SIGFPE_HANDLER"), arena.allocateFrom("0"), 1);
        } catch (Throwable failure) {
            throw new DeviceException("the driver's environment cannot be set", failure);
        }
    }
}
