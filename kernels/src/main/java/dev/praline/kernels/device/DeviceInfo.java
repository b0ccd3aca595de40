package dev.praline.kernels.device;

import java.util.Comparator;

/**
 * What a scheduler needs to know about a device.
 *
 * @param isHostProcessor the device is the CPU that the JVM runs on
 * @param operationsPerSecond a rough figure, in the units of {@link Work}
 */
public record DeviceInfo(
        String name,
        boolean isHostProcessor,
        boolean hasDoubles,
        long memoryBytes,
        long largestArrayBytes,
        double operationsPerSecond) {
    /** Orders devices from the least wanted to the most. */
    public static final Comparator<DeviceInfo> PREFERENCE = Comparator.comparing(
                    (DeviceInfo info) -> !info.isHostProcessor())
            .thenComparingDouble(DeviceInfo::operationsPerSecond);

    /** Makers count compute units differently. This is on the low side for all of them. */
    private static final int LANES_PER_UNIT = 16;

    public static double operationsPerSecond(int computeUnits, int megahertz) {
        return 1e6 * megahertz * computeUnits * LANES_PER_UNIT;
    }
}
