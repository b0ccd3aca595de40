package dev.praline.il.offload;

import dev.praline.il.runtime.KernelTier;
import dev.praline.kernels.ir.Work;

/**
 * Decides when one piece of code is worth compiling to kernels. Work is estimated in the units of {@link Work} and no
 * clock is read, so every run of a program decides alike.
 */
public final class Payoff {
    /** The reason to give while the answer is no. */
    public static final String TOO_LITTLE_WORK = "it has too little work for a kernel to pay";

    /** Compiling a kernel takes about as long as this much work takes in the Truffle interpreter. */
    static final double COST_OF_COMPILING = 50_000;

    /** Copying this many bytes takes about as long as one unit of work takes in the Truffle tier. */
    static final double BYTES_PER_UNIT = 64;

    private final boolean forced;
    private double workSoFar;

    public Payoff(boolean forced) {
        this.forced = forced;
    }

    /** Under a device that the user named, everything pays. */
    public static Payoff under(KernelTier tier) {
        return new Payoff(tier.isForced());
    }

    /** Counts a run that is about to start, and tells whether it should be compiled. It stays so until it starts over. */
    public synchronized boolean paysToCompile(double work) {
        workSoFar += work;
        return forced || workSoFar >= COST_OF_COMPILING;
    }

    /** Whether one run has enough work to make up for copying its arrays to and from the buffers of a kernel. */
    public boolean paysToCopy(double work, long bytes) {
        return forced || (double) bytes <= work * BYTES_PER_UNIT;
    }

    public boolean isForced() {
        return forced;
    }

    /** Forgets the work so far. */
    public synchronized void startOver() {
        workSoFar = 0;
    }
}
