package dev.praline.lepix.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kernels print what the Truffle tier prints, and fail where it fails. {@code -Dprograms=N} tries more programs. */
class RandomLoopsTest {
    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("programs", 40)).map(i -> i * 7919 + 13);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTiersAgree(long seed) {
        String program = RandomLoops.program(seed);
        // With one thread, the first of several errors is always the same one.
        Outcome expected = Outcome.ofProgram(folder, "random.lepix", program, "device=truffle", "threads=1");
        assertTrue(expected.status() == 0 || expected.err().matches("(?s).*(out of range|by zero).*"), expected.err());
        Outcome actual = Outcome.ofProgram(
                folder,
                "random.lepix",
                program,
                "device=cpu",
                "explain=true",
                "threads=" + (expected.status() == 0 ? 3 : 1));
        assertEquals(expected.out(), actual.out(), program);
        assertEquals(expected.status(), actual.status(), program);
        assertTrue(actual.err().endsWith(expected.err()), () -> expected.err() + actual.err() + program);
        if (expected.status() == 0) {
            assertEquals(
                    program.lines().filter(line -> line.startsWith("parallel")).count(),
                    actual.err()
                            .lines()
                            .filter(line -> line.contains("parallel for ran on cpu"))
                            .count(),
                    () -> actual.err() + program);
        }
    }
}
