package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.praline.test.support.Run;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random with-loops print the same in the Truffle tier and on every device that is present. */
class DevicesAgreeTest {
    private static final int LOOPS = 8;

    private final SplittableRandom random = new SplittableRandom(11);

    @ParameterizedTest
    @ValueSource(strings = {"cpu", "opencl", "tornado"})
    void randomWithLoops(String device, @TempDir Path directory) {
        String program = program();
        Run found = Run.program(directory, "random.sac", program, "--device=" + device, "--explain");
        assumeFalse(found.err().contains("is not available"), found.err());
        assertEquals(0, found.status(), found.err());
        assertEquals(
                Run.program(directory, "random.sac", program, "--device=truffle"),
                new Run(0, found.out(), ""),
                program);
        assertTrue(
                found.err()
                                .lines()
                                .filter(line -> line.contains("with-loop ran on " + device))
                                .count()
                        >= LOOPS,
                found.err());
    }

    private String program() {
        StringBuilder text = new StringBuilder("use Array: all; use StdIO: all;\n");
        StringBuilder main =
                new StringBuilder("int main() {\n  a = { [i,j] -> i * 7919 - j * 104729 | [i,j] < [23,37] };\n");
        for (int loop = 0; loop < LOOPS; loop++) {
            String ending = random.nextBoolean() ? "modarray(a)" : "genarray([m,n], 5)";
            text.append(
                    "noinline int[m,n] step%d(int[m,n] a) {\n  return with { ([%d,0] <= [i,j] < [m,n] step [1,%d]) : a[i,j] + %s; } : %s;\n}\n"
                            .formatted(loop, random.nextInt(3), random.nextInt(1, 3), expression(3), ending));
            main.append("  a = step%d(a);\n  printf(\"%%d %%d\\n\", sum(a), maxval(a));\n".formatted(loop));
        }
        return text.append(main).append("  print(a);\n  return 0;\n}\n").toString();
    }

    private String expression(int depth) {
        if (depth == 0) {
            return pick(
                    "i",
                    "j",
                    "" + random.nextInt(1000),
                    "a[(i + 1) % m, j]",
                    "a[i, max(j - 2, 0)]",
                    "a[m - 1 - i, (3 * j) % n]");
        }
        String form = pick(
                "(%s + %s)",
                "(%s - %s)",
                "(%s * %s)",
                "min(%s, %s)",
                "(%s / (1 + abs(%s %% 9)))",
                "(i < j ? %s : %s)",
                "toi(0.37 * tod(%s) + tod(%s %% 64) / 3d)",
                "(%s + with { ([0] <= [k] < [j]) : a[i,k] * (%s %% 5); } : fold(+, 0))");
        return form.formatted(expression(depth - 1), expression(form.contains("with") ? 0 : depth - 1));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
