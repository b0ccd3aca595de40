package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.praline.test.support.Run;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JVM stops a thread in a compiled loop by a segmentation fault, which a driver must not take for a crash. */
class DriverSignalsTest {
    private static final String PROGRAM = """
            use Array: all; use StdIO: all;
            int main() { printf("%d\\n", sum({ [i] -> 3 * i | [i] < [1000] })); return 0; }
            """;

    private volatile boolean isOver;

    @Test
    void kernelsCompileWhileOtherThreadsAreStopped(@TempDir Path directory) throws InterruptedException {
        Thread spinner = Thread.ofPlatform().start(() -> {
            while (!isOver) {
                Thread.onSpinWait();
            }
        });
        Thread watcher = Thread.ofPlatform().start(() -> {
            while (spinner.isAlive()) {
                // Asking for its stack stops it.
                spinner.getStackTrace();
                LockSupport.parkNanos(1_000_000);
            }
        });
        try {
            for (int round = 0; round < 4; round++) {
                Run run = Run.program(directory, "sum.sac", PROGRAM, "--device=opencl");
                assumeFalse(run.err().contains("is not available"), run.err());
                assertEquals(new Run(0, "1498500\n", ""), run);
            }
        } finally {
            isOver = true;
            watcher.join();
        }
    }
}
