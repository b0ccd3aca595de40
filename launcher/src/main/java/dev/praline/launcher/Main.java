package dev.praline.launcher;

import com.oracle.truffle.api.Truffle;
import dev.praline.il.runtime.CallDepth;
import java.util.concurrent.atomic.AtomicInteger;

/** The entry of the process. */
public final class Main {
    private static final String FALLBACK_RUNTIME = "truffle.UseFallbackRuntime";

    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        System.exit(execute(args));
    }

    /** Runs a command line on a thread with a deep stack, and gives its exit status. */
    static int execute(String... args) throws InterruptedException {
        System.setProperty("java.awt.headless", "true");
        // -XX:-EnableJVMCI leaves this module out.
        if (ModuleLayer.boot().findModule("jdk.internal.vm.ci").isEmpty() || Boolean.getBoolean(FALLBACK_RUNTIME)) {
            doWithoutGraal();
        }
        if (args.length > 1) {
            Thread.ofPlatform().daemon().start(Main::loadTruffle);
        }
        AtomicInteger status = new AtomicInteger(Praline.FAILURE);
        Thread.ofPlatform()
                .name("praline")
                .stackSize(CallDepth.STACK_BYTES)
                .start(() -> status.set(Praline.execute(Terminal.ofProcess(), args)))
                .join();
        return status.get();
    }

    /** Truffle's interpreter refuses the compiler's options, which {@code running.options} sets. */
    private static void doWithoutGraal() {
        System.setProperty(FALLBACK_RUNTIME, "true");
        System.setProperty("polyglot.engine.WarnInterpreterOnly", "false");
        System.clearProperty("polyglot.engine.MultiTier");
        System.clearProperty("polyglot.engine.SingleTierCompilationThreshold");
    }

    /** Truffle takes longer to load than the command line takes to parse, so the two overlap. */
    private static void loadTruffle() {
        Truffle.getRuntime();
    }
}
