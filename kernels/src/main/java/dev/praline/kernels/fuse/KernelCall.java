package dev.praline.kernels.fuse;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.runtime.Buffer;

/** A kernel with the arguments of one launch, in the order of its parameters. */
public record KernelCall(Kernel kernel, long[] scalars, Buffer[] buffers) {}
