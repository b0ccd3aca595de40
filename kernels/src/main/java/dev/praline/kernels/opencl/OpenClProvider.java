package dev.praline.kernels.opencl;

import static org.lwjgl.opencl.CL10.CL_DEVICE_TYPE_ALL;
import static org.lwjgl.opencl.CL10.CL_SUCCESS;
import static org.lwjgl.opencl.CL10.clGetDeviceIDs;
import static org.lwjgl.opencl.CL10.clGetPlatformIDs;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.DeviceInfo;
import dev.praline.kernels.device.DeviceProvider;
import dev.praline.kernels.device.Signals;
import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.DeviceKind;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;

/** Finds the OpenCL devices, and opens the strongest that is not the CPU, or else the CPU. */
public final class OpenClProvider implements DeviceProvider {
    private static final int MOST = 64;

    @Override
    public DeviceKind kind() {
        return DeviceKind.OPENCL;
    }

    @Override
    public Device open() {
        return openWhile(() -> true);
    }

    @Override
    public Device openWhile(BooleanSupplier wanted) {
        List<Hardware> found;
        try {
            Signals.protect();
            requireWanted(wanted);
            Loader.locate();
            requireWanted(wanted);
            found = findAll(wanted);
        } catch (LinkageError | IllegalStateException absent) {
            throw new DeviceException("the OpenCL library cannot be loaded; install your device's driver", absent);
        }
        return new OpenClDevice(found.stream()
                .max(Comparator.comparing(Hardware::info, DeviceInfo.PREFERENCE))
                .orElseThrow(() -> new DeviceException("no OpenCL driver reports a device")));
    }

    private static void requireWanted(BooleanSupplier wanted) {
        if (!wanted.getAsBoolean()) {
            throw new DeviceException("the device is no longer wanted");
        }
    }

    private static List<Hardware> findAll(BooleanSupplier wanted) {
        List<Hardware> found = new ArrayList<>();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer platforms = stack.mallocPointer(MOST);
            PointerBuffer devices = stack.mallocPointer(MOST);
            IntBuffer count = stack.callocInt(1);
            requireWanted(wanted);
            int platformCount = clGetPlatformIDs(platforms, count) == CL_SUCCESS ? Math.min(MOST, count.get(0)) : 0;
            for (int i = 0; i < platformCount; i++) {
                if (clGetDeviceIDs(platforms.get(i), CL_DEVICE_TYPE_ALL, devices, count) == CL_SUCCESS) {
                    for (int k = 0; k < Math.min(MOST, count.get(0)); k++) {
                        found.add(new Hardware(platforms.get(i), devices.get(k)));
                    }
                }
            }
        }
        return found;
    }
}
