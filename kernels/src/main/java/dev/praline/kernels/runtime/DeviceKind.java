package dev.praline.kernels.runtime;

import java.util.Locale;

/** Where the user wants kernels to run. */
public enum DeviceKind {
    /** Wherever each launch is expected to finish first. */
    AUTO,
    CPU,
    OPENCL,
    TORNADO;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** The name on the command line and in reports. */
    public String label() {
        return label;
    }
}
