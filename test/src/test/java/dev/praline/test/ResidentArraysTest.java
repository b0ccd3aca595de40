package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.praline.test.support.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The arrays of IL and LéPiX stay on a device from one loop to the next, until the host needs them. */
class ResidentArraysTest {
    private static final String AVERAGE_INTO_B = inner("(assign b[$i] (div (add a[(sub $i #1)] a[(add $i #1)]) #2))");
    private static final String ADD_B_TO_A = inner("(assign a[$i] (add a[$i] b[$i]))");

    @TempDir
    Path folder;

    private static String inner(String assignment) {
        return "(loop none none (forall $i #2 #999 none none) " + assignment + ")";
    }

    /** Runs a step 20 times on two arrays. {@code $x} is an ident, {@code #1} a constant, {@code a[...]} an element. */
    private static String timeLoop(String step) {
        return """
                (file (program none $p none (blockStatement
                  (varDeclaration none (arrayType integer (dimColons (dimColon none #1000))) (declarators $a $b))
                  (loop none none (do $k #1 #1000 none) (blockStatement (assign a[$k] (mul $k $k)) (assign b[$k] #1)))
                  (loop none none (do $n #1 #20 none) (blockStatement %s))
                  (call none $printf (expressions (stringCst "%%d %%d") a[#2] a[#500])))))
                """.formatted(step)
                .replaceAll("(\\w)\\[", "(arrayAccess \\$$1 (expressions ")
                .replace("]", "))")
                .replaceAll("\\$(\\w+)", "(ident $1)")
                .replaceAll("#(\\d+)", "(intCst $1)");
    }

    private void assertTraffic(String traffic, String file, String program) {
        Run run = Run.program(folder, file, program, "--device=opencl", "--explain");
        assumeFalse(run.err().contains("is not available"), run.err());
        assertEquals(Run.program(folder, file, program, "--device=truffle"), new Run(0, run.out(), ""), run.err());
        assertTrue(run.err().endsWith(traffic + "\n"), run.err());
    }

    @Test
    void aTimeLoopOfForallsUploadsEachArrayOnce() {
        assertTraffic(
                "kernel launches: 40; uploads: 2 (8000 bytes); downloads: 1 (4000 bytes)",
                "steps.il",
                timeLoop(AVERAGE_INTO_B + ADD_B_TO_A));
    }

    @Test
    void aForallThatReadsItsOwnArrayCopiesItOnTheDevice() {
        assertTraffic(
                "kernel launches: 40; uploads: 1 (4000 bytes); downloads: 1 (4000 bytes)",
                "steps.il",
                timeLoop(inner("(assign a[$i] (sub a[(sub $i #1)] a[(add $i #1)]))")));
    }

    @Test
    void aScalarLoadLeavesTheDevicesCopyValid() {
        assertTraffic(
                "kernel launches: 20; uploads: 2 (8000 bytes); downloads: 20 (80000 bytes)",
                "steps.il",
                timeLoop(ADD_B_TO_A + "(call none $printf (expressions (stringCst \"%d \") a[#7]))"));
    }

    @Test
    void aScalarStoreSendsOnlyItsOwnArrayAgain() {
        assertTraffic(
                "kernel launches: 20; uploads: 21 (84000 bytes); downloads: 1 (4000 bytes)",
                "steps.il",
                timeLoop("(assign b[#2] $n)" + ADD_B_TO_A));
    }

    @Test
    void aTimeLoopOfParallelLoopsUploadsEachArrayOnce() {
        assertTraffic("kernel launches: 40; uploads: 2 (8000 bytes); downloads: 1 (4000 bytes)", "steps.lepix", """
                fun main() : int {
                    var a : int[1000]; var b : int[1000];
                    for (var k = 0 to 1000) { a[k] = k * k; b[k] = 1; }
                    for (var t = 0 to 20) {
                        parallel for (var i = 1 to 999) b[i] = (a[i - 1] + a[i + 1]) / 2;
                        parallel for (var i = 1 to 999) a[i] += b[i];
                        parallel for (var i = 1 to 999) a[i] -= t;
                    }
                    lib.print_n(a[500]);
                }
                """);
    }
}
