package dev.praline.kernels.cpu;

/** Decides whether running code may go on. */
interface Supervisor {
    /** Called now and then while a chunk runs. Whatever it throws stops the chunk. */
    void poll(int chunk);
}
