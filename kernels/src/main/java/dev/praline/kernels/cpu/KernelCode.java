package dev.praline.kernels.cpu;

/** The generated code of a kernel. */
interface KernelCode {
    /** Runs the part of the index space that the frame's last scalars describe. */
    void run(Frame frame);
}
