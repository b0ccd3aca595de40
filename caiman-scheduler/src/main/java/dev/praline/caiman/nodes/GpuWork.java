package dev.praline.caiman.nodes;

/** What an encoded command does when its turn comes. */
public interface GpuWork {
    /** From the contents of its operands to those of its targets. */
    Object[] run(Object[] operands);
}
