package dev.praline.kernels.tornado;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.DeviceProvider;
import dev.praline.kernels.device.Signals;
import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.DeviceKind;
import java.util.Map;

/** Offers the tornado device. This class must load without TornadoVM, so it names none of its types. */
public final class TornadoProvider implements DeviceProvider {
    /** TornadoVM's defaults relax floating point, and rerun a kernel that it cannot compile as plain Java. */
    private static final Map<String, String> STRICT = Map.of(
            "tornado.recover.bailout", "false",
            "tornado.opencl.compiler.flags", "-w",
            "tornado.enable.fma", "false",
            "tornado.enable.nativeFunctions", "false",
            "tornado.enable.mathOptimizations", "false",
            "tornado.enable.fastMathOptimizations", "false",
            "tornado.unroll.factor", "1");

    @Override
    public DeviceKind kind() {
        return DeviceKind.TORNADO;
    }

    @Override
    public Device open() {
        if (ModuleLayer.boot().findModule("tornado.runtime").isEmpty()) {
            throw new DeviceException(
                    System.getenv("TORNADOVM_HOME") == null
                            ? "set TORNADOVM_HOME to the TornadoVM SDK"
                            : "this JVM was started without the modules of the SDK in TORNADOVM_HOME");
        }
        STRICT.forEach(System::setProperty);
        Signals.protect();
        try {
            return TornadoVmDevice.open();
        } catch (DeviceException known) {
            throw known;
        } catch (RuntimeException | LinkageError failure) {
            throw new DeviceException("TornadoVM does not start: " + Tasks.reason(failure), failure);
        }
    }
}
