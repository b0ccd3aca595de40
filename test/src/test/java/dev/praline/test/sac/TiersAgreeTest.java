package dev.praline.test.sac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.sac.random.RandomProgram;
import dev.praline.test.support.Run;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Kernels print what the Truffle tier prints, and fail where and how it fails. {@code -Dprograms=N} tries more programs.
 */
class TiersAgreeTest {
    private static final Pattern EXPLANATION =
            Pattern.compile("(?m)^(\\S+: .* (ran on|ran in|is compiled,) |kernel launches: ).*\n");
    /** Smaller arrays become scalars, which need no kernel. */
    private static final int MOST_SCALAR_CELLS = 32;

    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("programs", 20)).map(i -> i * 7919 + 13);
    }

    static LongStream fewerSeeds() {
        return seeds().limit(seeds().count() / 2);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onRandomPrograms(long seed) {
        RandomProgram program = RandomProgram.of(seed);
        Run expected = run(program, "--device=truffle");
        assertTrue(expected.status() == 0 || expected.err().matches("(?s).*(out of bounds|by zero).*"), expected.err());
        String explanation = assertKernelsAgree(expected, program);
        if (expected.status() == 0 && program.cells() > MOST_SCALAR_CELLS) {
            assertTrue(
                    count(" ran on cpu", explanation) > count(" ran in truffle", explanation),
                    explanation + program.text());
        }
    }

    @ParameterizedTest
    @MethodSource("fewerSeeds")
    void onWhichOfTwoErrorsComesFirst(long seed) {
        RandomProgram.Failing failing = RandomProgram.withTwoErrors(seed);
        Run expected = run(failing.program(), "--device=truffle");
        assertTrue(
                expected.err().contains(failing.firstMessage()),
                expected.err() + failing.program().text());
        assertKernelsAgree(expected, failing.program());
    }

    /** Returns what {@code --explain} said under {@code --device=cpu}. */
    private String assertKernelsAgree(Run expected, RandomProgram program) {
        Run cpu = run(program, "--device=cpu", "--explain");
        String errors = EXPLANATION.matcher(cpu.err()).replaceAll("");
        assertEquals(expected, new Run(cpu.status(), cpu.out(), errors), program.text());
        assertEquals(expected, run(program, "--device=auto"), program.text());
        return cpu.err();
    }

    private Run run(RandomProgram program, String... options) {
        return Run.program(folder, "random.sac", program.text(), options);
    }

    private static long count(String phrase, String explanation) {
        return explanation.lines().filter(line -> line.contains(phrase)).count();
    }
}
