package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.Host;
import dev.praline.kernels.runtime.Outcome;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/**
 * One run of a kernel in chunks. Each thread starts on its own share of the chunks, so that it meets the same data at each
 * launch, and then helps with the shares of the others.
 */
final class Launch implements Supervisor {
    private static final int NONE = Integer.MAX_VALUE;
    /** Keeps the cursors of different threads in different cache lines. */
    private static final int CURSOR_SPACING = 32;

    /** A launch that looked small calls for help once it has taken this long. */
    private static final long ALONE_NANOS = 200_000;

    private static final long SPIN_NANOS = 50_000;
    private static final long NAP_NANOS = 5_000_000;

    /** Unwinds a chunk whose result is no longer wanted. */
    private static final class Abandoned extends RuntimeException {
        Abandoned() {
            super(null, null, false, false);
        }
    }

    private final Host host;
    private final Workers workers;
    private final Thread launcher = Thread.currentThread();
    private final Chunks chunks;
    private final Frame[] frames;
    private final int threads;
    private final long[] scalars;
    private final Object[] arrays;
    private final long[] partials;
    private final AtomicIntegerArray taken;
    private final AtomicInteger unfinished;

    /** The chunks after this one need not run. */
    private volatile int lastWanted = NONE;

    private volatile boolean launcherParked;
    private boolean offered;
    private long startNanos;
    private Outcome.Failed failure;
    private Throwable thrown;

    Launch(Host host, Workers workers, Chunks chunks, Frame[] frames, int threads, long[] scalars, Object[] arrays) {
        this.host = host;
        this.workers = workers;
        this.chunks = chunks;
        this.frames = frames;
        this.threads = threads;
        this.scalars = scalars;
        this.arrays = arrays;
        partials = new long[chunks.count() * frames[0].results.length];
        taken = new AtomicIntegerArray((threads - 1) * CURSOR_SPACING + 1);
        unfinished = new AtomicInteger(chunks.count());
    }

    /** Runs the launch to its end, on the launching thread. */
    void run() {
        try {
            if (threads > 1 && chunks.looksSmall()) {
                startNanos = System.nanoTime();
            } else if (threads > 1) {
                offer();
            }
            work(0);
            await();
        } finally {
            if (offered) {
                workers.withdraw(this);
            }
        }
    }

    /** How many threads were asked to work on it. */
    int threadsCalled() {
        return offered ? threads : 1;
    }

    private void offer() {
        offered = true;
        workers.offer(this, threads - 1);
    }

    /** Runs chunks until none is left to take. The launching thread has number zero. */
    void work(int thread) {
        if (thread >= threads) {
            return;
        }
        int finished = 0;
        for (int turn = 0; turn < threads; turn++) {
            int share = (thread + turn) % threads;
            int first = (int) ((long) chunks.count() * share / threads);
            int end = (int) ((long) chunks.count() * (share + 1) / threads);
            for (int chunk; (chunk = first + taken.getAndIncrement(share * CURSOR_SPACING)) < end; finished++) {
                if (chunk <= lastWanted) {
                    run(chunk, frames[thread]);
                }
            }
        }
        if (finished > 0 && unfinished.addAndGet(-finished) == 0 && launcherParked) {
            LockSupport.unpark(launcher);
        }
    }

    private void run(int chunk, Frame frame) {
        try {
            System.arraycopy(scalars, 0, frame.scalars, 0, scalars.length);
            chunks.bounds(chunk, frame.scalars);
            Outcome.Failed failed = frame.run(this, chunk, arrays, Frame.UNKNOWN_WORK);
            if (failed != null) {
                fail(chunk, failed);
            }
            System.arraycopy(frame.results, 0, partials, chunk * frame.results.length, frame.results.length);
            if (chunks.count() > 1) {
                poll(chunk);
            }
        } catch (Abandoned _) {
            // An earlier chunk has decided the outcome.
        } catch (RuntimeException | Error stop) {
            abort(stop);
        }
    }

    private synchronized void fail(int chunk, Outcome.Failed failed) {
        if (chunk < lastWanted) {
            lastWanted = chunk;
            failure = failed;
        }
    }

    private synchronized void abort(Throwable cause) {
        lastWanted = -1;
        if (thrown == null) {
            thrown = cause;
        }
    }

    @Override
    public void poll(int chunk) {
        if (chunk > lastWanted) {
            throw new Abandoned();
        } else if (Thread.currentThread() == launcher) {
            if (threads > 1 && !offered && System.nanoTime() - startNanos > ALONE_NANOS) {
                offer();
            }
            host.poll();
        }
    }

    /** Waits, on the launching thread, until no other thread touches the arrays. */
    private void await() {
        long start = unfinished.get() == 0 ? 0 : System.nanoTime();
        while (unfinished.get() > 0) {
            if (System.nanoTime() - start < SPIN_NANOS) {
                Thread.onSpinWait();
                continue;
            }
            launcherParked = true;
            if (unfinished.get() > 0) {
                LockSupport.parkNanos(NAP_NANOS);
            }
            try {
                host.poll();
            } catch (RuntimeException | Error stop) {
                abort(stop);
            }
        }
    }

    synchronized Outcome outcome(List<Kernel.Reduction> reductions) {
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown instanceof RuntimeException exception) {
            throw exception;
        } else if (failure != null) {
            return failure;
        }
        return new Outcome.Completed(DeviceKind.CPU.label(), Operations.reduce(reductions, partials));
    }
}
