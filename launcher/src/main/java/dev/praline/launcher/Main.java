package dev.praline.launcher;

import com.oracle.truffle.api.Truffle;
import dev.praline.il.runtime.CallDepth;
import java.util.concurrent.atomic.AtomicInteger;

/** The entry of the process. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        System.setProperty("java.awt.headless", "true");
        if (args.length > 1) {
            Thread.ofPlatform().daemon().start(Main::loadTruffle);
        }
        AtomicInteger status = new AtomicInteger(Praline.FAILURE);
        Thread.ofPlatform()
                .name("praline")
                .stackSize(CallDepth.STACK_BYTES)
                .start(() -> status.set(Praline.execute(Terminal.ofProcess(), args)))
                .join();
        System.exit(status.get());
    }

    /** Truffle takes longer to load than the command line takes to parse, so the two overlap. */
    private static void loadTruffle() {
        Truffle.getRuntime();
    }
}
