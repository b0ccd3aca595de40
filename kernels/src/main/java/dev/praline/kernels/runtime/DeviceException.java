package dev.praline.kernels.runtime;

/** A device is absent, or cannot do what it was named for. The message is written for the user. */
public final class DeviceException extends RuntimeException {
    public DeviceException(String message) {
        super(message);
    }

    public DeviceException(String message, Throwable cause) {
        super(message, cause);
    }
}
