package dev.praline.kernels.host;

/** Which parallel loops become kernels. */
public enum Launching {
    /** Those with enough work. The others are plain loops of the host's code. */
    WHEN_LARGE,
    /** Also those that run only once, however small. */
    WHEN_LARGE_OR_SINGLE,
    ALWAYS
}
