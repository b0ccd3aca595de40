package dev.praline.kernels.array;

/** The place in a source that an operation comes from. Each language has its own kind. */
public interface Origin {
    /** Such as {@code heat.sac:12:9}. */
    String position();
}
