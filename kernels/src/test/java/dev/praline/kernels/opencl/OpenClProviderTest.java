package dev.praline.kernels.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.runtime.DeviceException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class OpenClProviderTest {
    /** The other tests skip a device that does not open, so they would not notice. */
    @Test
    void opensPoclWithoutAnyDevelopmentPackage() {
        assumeTrue(Files.exists(Path.of("/etc/OpenCL/vendors/pocl.icd")), "PoCL is not installed");
        try (Device device = new OpenClProvider().open()) {
            assertFalse(device.info().name().isEmpty());
        }
    }

    @Test
    void givesUpOnceNobodyWantsTheDevice() {
        DeviceException refusal =
                assertThrows(DeviceException.class, () -> new OpenClProvider().openWhile(() -> false));
        assertEquals("the device is no longer wanted", refusal.getMessage());
    }
}
