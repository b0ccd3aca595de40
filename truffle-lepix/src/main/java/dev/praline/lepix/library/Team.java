package dev.praline.lepix.library;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.CallDepth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;

/** The threads on which one context runs parallel code in the Truffle tier, and the lock of its atomic statements. */
public final class Team {
    /** What {@code lang.thread_index} and {@code lang.thread_count} give. */
    public record Seat(int index, int count) {}

    private static final Seat ALONE = new Seat(0, 1);
    private static final Runnable DISMISSAL = Thread::yield;
    private static final int IDLE_SECONDS = 2;

    private final Env env;

    @SuppressWarnings("ThreadLocalUsage") // One thread may work in several contexts.
    private final ThreadLocal<Seat> seat = new ThreadLocal<>();

    private final ReentrantLock lock = new ReentrantLock();
    private final BlockingQueue<Runnable> invitations = new LinkedBlockingQueue<>();
    private final List<Thread> helpers = new ArrayList<>();

    public Team(Env env) {
        this.env = env;
    }

    @TruffleBoundary
    public Seat seat() {
        return Objects.requireNonNullElse(seat.get(), ALONE);
    }

    /** Whether this thread is inside parallel code or an atomic statement, and so must not share out work. */
    @TruffleBoundary
    public boolean isEngaged() {
        return seat.get() != null || lock.isHeldByCurrentThread();
    }

    @TruffleBoundary
    public void enterAtomic(Node location) {
        if (!lock.tryLock()) {
            TruffleSafepoint.setBlockedThreadInterruptible(location, ReentrantLock::lockInterruptibly, lock);
        }
    }

    @TruffleBoundary
    public void leaveAtomic() {
        lock.unlock();
    }

    /**
     * Runs the tasks from 0 up to {@code count}, the caller among the threads. After a failure no task starts, and that
     * of the lowest task is thrown.
     *
     * @param seatEach whether each task counts as a thread of its own
     */
    @TruffleBoundary
    public void run(int count, int threads, boolean seatEach, IntConsumer task, Node location) {
        Job job = new Job(count, isEngaged() ? 1 : Math.min(threads, count), seatEach, task);
        for (int index = 1; index < job.threads; index++) {
            Seat place = new Seat(index, job.threads);
            invitations.add(() -> job.work(place));
        }
        hire(job.threads - 1);
        job.work(isEngaged() ? seat() : new Seat(0, job.threads));
        TruffleSafepoint.setBlockedThreadInterruptible(location, CountDownLatch::await, job.unfinished);
        job.rethrow();
    }

    private synchronized void hire(int wanted) {
        helpers.removeIf(helper -> !helper.isAlive());
        while (helpers.size() < wanted) {
            helpers.add(env.newTruffleThreadBuilder(this::help)
                    .stackSize(CallDepth.STACK_BYTES)
                    .build());
            helpers.getLast().setDaemon(true);
            helpers.getLast().start();
        }
    }

    private void help() {
        try {
            for (Runnable work = nextInvitation(); work != null && work != DISMISSAL; work = nextInvitation()) {
                work.run();
            }
        } catch (AbstractTruffleException interrupted) {
            // The host interrupted the context; the next loop hires another helper.
        }
    }

    private Runnable nextInvitation() {
        return TruffleSafepoint.setBlockedThreadInterruptibleFunction(
                null, queue -> queue.poll(IDLE_SECONDS, TimeUnit.SECONDS), invitations);
    }

    public synchronized void dismiss() {
        helpers.forEach(helper -> invitations.add(DISMISSAL));
        try {
            for (Thread helper : helpers) {
                helper.join();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Job {
        private final int count;
        private final int threads;
        private final boolean seatEach;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final CountDownLatch unfinished;
        private volatile Throwable failure;
        private int failedTask = Integer.MAX_VALUE;

        Job(int count, int threads, boolean seatEach, IntConsumer task) {
            this.count = count;
            this.threads = threads;
            this.seatEach = seatEach;
            this.task = task;
            this.unfinished = new CountDownLatch(count);
        }

        void work(Seat place) {
            Seat outer = seat.get();
            // Reading the failure before the claim lets every task below a failed one run.
            for (boolean live = failure == null; next.get() < count; live = failure == null) {
                int claimed = next.getAndIncrement();
                try {
                    if (live && claimed < count) {
                        seat.set(seatEach ? new Seat(claimed, count) : place);
                        task.accept(claimed);
                    }
                } catch (RuntimeException | Error thrown) {
                    fail(claimed, thrown);
                } finally {
                    seat.set(outer);
                    if (claimed < count) {
                        unfinished.countDown();
                    }
                }
            }
        }

        private synchronized void fail(int failed, Throwable thrown) {
            if (failed < failedTask) {
                failedTask = failed;
                failure = thrown;
            }
        }

        void rethrow() {
            if (failure instanceof Error error) {
                throw error;
            } else if (failure != null) {
                throw (RuntimeException) failure;
            }
        }
    }
}
