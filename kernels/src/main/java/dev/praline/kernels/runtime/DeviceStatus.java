package dev.praline.kernels.runtime;

/**
 * Whether a kind of device can run kernels here.
 *
 * @param detail what the device is, or else why it is not available
 */
public record DeviceStatus(DeviceKind kind, boolean available, String detail) {}
