package dev.praline.launcher;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.graalvm.polyglot.Context;

/** While it is open, Ctrl-C or a termination signal lets the program unwind, which writes out what it has buffered. */
final class ShutdownGuard extends Thread implements AutoCloseable {
    /** A program that is stuck, such as on a full pipe, must not keep the process alive. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Context context;
    private final CountDownLatch closed = new CountDownLatch(1);

    private ShutdownGuard(Context context) {
        this.context = context;
    }

    static ShutdownGuard of(Context context) {
        ShutdownGuard guard = new ShutdownGuard(context);
        Runtime.getRuntime().addShutdownHook(guard);
        return guard;
    }

    @Override
    public void run() {
        try {
            context.interrupt(PATIENCE);
            closed.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException | InterruptedException | IllegalStateException stuckOrEnded) {
            // The process ends all the same.
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(this);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running already.
        }
    }
}
