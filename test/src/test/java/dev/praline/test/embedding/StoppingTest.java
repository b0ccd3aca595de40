package dev.praline.test.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A host stops endless loops. */
class StoppingTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** A context in which a function of a sample has begun to loop. */
    private record Spinning(Context context, CompletableFuture<PolyglotException> end) {
        static Spinning in(Sample sample, String function) throws InterruptedException {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Context context = Sample.withKernels()
                    .out(out)
                    .option("praline.line-buffered", "true")
                    .build();
            sample.evaluate(context);
            CompletableFuture<PolyglotException> end = new CompletableFuture<>();
            Thread caller = Thread.ofPlatform()
                    .daemon()
                    .start(() -> end.completeAsync(
                            () -> assertThrows(
                                    PolyglotException.class,
                                    () -> sample.call(context, function, function.equals("spin") ? 1 : 64)),
                            Runnable::run));
            while (caller.isAlive() && !(function.equals("spin") ? out.size() > 0 : isInKernel(caller))) {
                Thread.sleep(5);
            }
            return new Spinning(context, end);
        }

        private static boolean isInKernel(Thread thread) {
            return Arrays.stream(thread.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().equals("dev.praline.kernels.cpu.Launch"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SAC, spin",
        "LEPIX, spin",
        "BBAE, spin",
        "CAIMAN, spin",
        "IL, spin",
        "SAC, spinInKernel",
        "LEPIX, spinInKernel",
        "CAIMAN, spinInKernel"
    })
    void closingCancels(Sample sample, String function) throws InterruptedException {
        Spinning spinning = Spinning.in(sample, function);
        spinning.context.close(true);
        assertTrue(spinning.end.join().isCancelled(), spinning.end.join()::toString);
    }

    @ParameterizedTest
    @CsvSource({
        "SAC, spin",
        "LEPIX, spin",
        "BBAE, spin",
        "CAIMAN, spin",
        "IL, spin",
        "SAC, spinInKernel",
        "LEPIX, spinInKernel",
        "CAIMAN, spinInKernel"
    })
    void interruptingLeavesTheContextUsable(Sample sample, String function)
            throws InterruptedException, TimeoutException {
        Spinning spinning = Spinning.in(sample, function);
        spinning.context.interrupt(PATIENCE);
        assertTrue(spinning.end.join().isInterrupted(), spinning.end.join()::toString);
        try (Context context = spinning.context) {
            assertEquals(5, sample.call(context, "tally", 5).asInt());
            if (sample != Sample.BBAE) {
                assertEquals(300_000, sample.call(context, "sweep", 300_000).asInt());
            }
        }
    }
}
