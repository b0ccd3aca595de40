package dev.praline.kernels.device;

import dev.praline.kernels.runtime.DeviceKind;
import java.util.function.BooleanSupplier;

/** The service through which a module offers a kind of device. */
public interface DeviceProvider {
    DeviceKind kind();

    /** Opens the best device of this kind. Throws {@link DeviceException} with what is missing if there is none. */
    Device open();

    /** As {@link #open}, but it may give up between slow steps, by a {@link DeviceException}, once nobody wants it. */
    default Device openWhile(BooleanSupplier wanted) {
        return open();
    }
}
