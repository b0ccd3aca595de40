package dev.praline.test.sac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kernels print what the Truffle tier prints, and fail where and how it fails. */
class TiersAgreeTest {
    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("programs", 30)).map(i -> i * 7919 + 13);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onRandomPrograms(long seed) {
        String program = RandomProgram.of(seed);
        Run expected = Run.program(folder, "random.sac", program, "--device=truffle");
        assertTrue(expected.status() == 0 || expected.err().matches("(?s).*(out of bounds|by zero).*"), expected.err());
        assertEquals(expected, Run.program(folder, "random.sac", program, "--device=cpu"), program);
        assertEquals(expected, Run.program(folder, "random.sac", program, "--device=auto"), program);
    }
}
