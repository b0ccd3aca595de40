package dev.praline.kernels.cpu;

import dev.praline.kernels.runtime.Host;
import dev.praline.kernels.runtime.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Threads that help with launches. They spin for a moment after one, because the next often follows at once. */
final class Workers implements AutoCloseable {
    private static final long SPIN_NANOS = 100_000;

    private final class Worker implements Runnable {
        private final int number;
        private Thread thread;
        private volatile boolean parked;

        Worker(int number) {
            this.number = number;
        }

        @Override
        public void run() {
            long seen = 0;
            long idleSince = System.nanoTime();
            while (!closed) {
                if (offers != seen) {
                    seen = offers;
                    help();
                    idleSince = System.nanoTime();
                } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    parked = true;
                    if (offers == seen && !closed) {
                        LockSupport.park();
                    }
                    parked = false;
                }
            }
        }

        private void help() {
            Launch launch = current.get();
            if (launch != null) {
                launch.work(number);
            }
        }
    }

    private final Host host;
    private final List<Worker> started = new ArrayList<>();
    private final AtomicReference<Launch> current = new AtomicReference<>();
    private volatile long offers;
    private volatile boolean closed;

    Workers(Host host) {
        this.host = host;
    }

    /** Calls helpers to a launch, unless they are busy with another thread's. */
    void offer(Launch launch, int helpers) {
        if (current.compareAndSet(null, launch)) {
            wake(helpers);
        }
    }

    void withdraw(Launch launch) {
        current.compareAndSet(launch, null);
    }

    private synchronized void wake(int helpers) {
        offers = offers + 1;
        while (started.size() < helpers && !closed) {
            Worker worker = new Worker(started.size() + 1);
            worker.thread = host.newThread(worker);
            if (worker.thread == null) {
                break;
            }
            worker.thread.start();
            started.add(worker);
        }
        for (int i = 0; i < Math.min(helpers, started.size()); i++) {
            if (started.get(i).parked) {
                LockSupport.unpark(started.get(i).thread);
            }
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        for (Worker worker : started) {
            LockSupport.unpark(worker.thread);
            Threads.join(worker.thread);
        }
    }
}
