package dev.praline.kernels.tornado;

/**
 * The name of every generated kernel, each in a class loader of its own. TornadoVM reads a kernel's class file from
 * the class path to look for annotations. It finds this one, which like theirs has none, so no file need be written.
 */
public final class Generated {
    private Generated() {}
}
