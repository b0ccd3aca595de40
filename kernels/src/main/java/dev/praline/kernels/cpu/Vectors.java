package dev.praline.kernels.cpu;

/** When the vector form of a loop runs in place of its scalar twin. Both group their folds alike. */
public enum Vectors {
    /** Once the JIT has made it fast. */
    WHEN_FASTER,
    ALWAYS
}
