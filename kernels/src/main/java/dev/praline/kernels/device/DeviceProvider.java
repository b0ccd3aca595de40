package dev.praline.kernels.device;

import dev.praline.kernels.runtime.DeviceKind;

/** The service through which a module offers a kind of device. */
public interface DeviceProvider {
    DeviceKind kind();

    /** Opens the best device of this kind. Throws {@link DeviceException} with what is missing if there is none. */
    Device open();
}
