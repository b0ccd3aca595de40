package dev.praline.lepix.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Neighbouring parallel loops share a kernel exactly where the program cannot tell. */
class FusedLoopsTest {
    @TempDir
    Path folder;

    /** Checks a program against the Truffle tier, and gives what it wrote to standard error under --explain. */
    private String explain(String program) {
        Outcome expected = Outcome.ofProgram(folder, "a.lepix", program, "device=truffle", "threads=1");
        Outcome actual = Outcome.ofProgram(folder, "a.lepix", program, "device=cpu", "explain=true");
        assertEquals(expected.out(), actual.out());
        assertEquals(expected.status(), actual.status());
        assertTrue(actual.err().endsWith(expected.err()), () -> expected.err() + actual.err());
        return actual.err();
    }

    private String explainLoops(String loops) {
        return explain("fun main() : int { let n = 50; var a : int[n]; var b : int[n]; var s = 0;\n" + loops
                + "lib.print_n(a); lib.print_n(b); lib.print_n(s); }");
    }

    private static void assertLaunches(int count, String explained) {
        assertTrue(explained.contains("kernel launches: " + count + ";"), explained);
    }

    @Test
    void anImagePipelineIsOneKernel() {
        String explained = explain("""
                fun dim(v : int) : int { return v / 2; }
                fun main() : int {
                    var ramp = lib.image(40, 30); var dark = lib.image(40, 30); var total = 0;
                    parallel for (var y = 0 to ramp.height) for (var x = 0 to ramp.width) ramp[y, x] = lib.pixel(x, 4 * y, 9);
                    parallel for (var y = 0 to dark.height) for (var x = 0 to dark.width) dark[y, x] = lib.pixel(dim(ramp[y, x].gray), x, y);
                    parallel for (var y = 0 to ramp.height) for (var x = 0 to dark.width) atomic { total += dark[y, x].gray; }
                    lib.print_n(total);
                }
                """);
        assertLaunches(1, explained);
        assertTrue(
                explained.matches(
                        "(?s)a.lepix:4:5: parallel for ran on cpu; fused: [^\n]*parallel for at 5:5, parallel for at 6:5\n.*"),
                explained);
        assertTrue(
                explained.contains(
                        "a.lepix:5:5: parallel for ran on cpu, inside the kernel of a.lepix:4:5; fused: dim"),
                explained);
    }

    @Test
    void aLoopThatReadsANeighbourWaitsAndStartsTheNextKernel() {
        assertLaunches(2, explainLoops("""
                parallel for (var i = 0 to n) a[i] = i * i;
                parallel for (var i = 0 to n) b[i] = a[(i + 1) % n];
                parallel for (var i = 0 to n) b[i] += i;
                """));
    }

    @Test
    void loopsMayReduceIntoOneVariableButNotReadIt() {
        String first = "parallel for (var i = 0 to n) atomic { s += i % 2; }\n";
        assertLaunches(1, explainLoops(first + "parallel for (var i = 0 to n) atomic { s += 3; }\n"));
        assertLaunches(2, explainLoops(first + "parallel for (var i = 0 to n) a[i] = s;\n"));
        assertLaunches(2, explainLoops(first + "parallel for (var i = 0 to n - s) a[i] = 1;\n"));
        assertLaunches(2, explainLoops(first + "let t = s; parallel for (var i = 0 to n) a[i] = t;\n"));
    }

    @Test
    void aLoopThatIsNoKernelKeepsItsPlace() {
        assertLaunches(2, explainLoops("""
                parallel for (var i = 0 to n) a[i] = i;
                parallel for (var i = 0 to n) { a[i] += 1; if (i == 7) lib.print_n(b[i]); }
                parallel for (var i = 0 to n) b[i] = a[i];
                """));
    }

    @Test
    void theEarlierLoopsErrorIsReportedThoughTheLaterFailsSooner() {
        String explained = explainLoops("""
                parallel for (var i = 0 to n) a[i + 1] = i;
                parallel for (var i = 0 to n) b[i] = 7 / i;
                """);
        assertTrue(explained.contains("a.lepix:2:") && explained.contains("index 50 is out of range"), explained);
    }

    @Test
    void anErrorOfAFusedLoopHasItsOwnPlace() {
        String explained = explainLoops("""
                parallel for (var i = 0 to n) a[i] = i - 20;
                parallel for (var i = 0 to n) b[i] = 7 / a[i];
                """);
        assertLaunches(1, explained);
        assertTrue(explained.contains("a.lepix:3:") && explained.contains("by zero"), explained);
    }

    @Test
    void aZeroStepOfTheLaterLoopIsReportedAfterTheEarlierHasRun() {
        String explained = explainLoops("""
                parallel for (var i = 0 to n) a[i] = i;
                parallel for (var i = 0 to n by s) b[i] = i;
                """);
        assertLaunches(1, explained);
        assertTrue(explained.contains("the step of this loop is 0"), explained);
    }

    @Test
    void eachRunDecidesByItsOwnArguments() {
        assertLaunches(3, explain("""
                fun pass(&a : int[], &b : int[], &c : int[]) : void {
                    parallel for (var i = 0 to 9) a[i] += i;
                    parallel for (var i = 0 to 9) c[i] = b[8 - i];
                }
                fun main() : int {
                    var x : int[9]; var y : int[9]; var z : int[9];
                    pass(&x, &y, &z); lib.print_n(z);
                    pass(&x, &x, &z); lib.print_n(z);
                }
                """));
    }

    @Test
    void aFieldThatTheHostReadsWaitsForTheLoopThatStoresIt() {
        assertLaunches(2, explain("""
                struct Box { var v : int; }
                fun pass(&all : Box[], &one : Box, &out : int[]) : void {
                    parallel for (var i = 0 to 9) all[i].v = i + 1;
                    parallel for (var i = 0 to 9) out[i] = one.v;
                }
                fun main() : int { var all : Box[9]; var out : int[9]; pass(&all, &all[4], &out); lib.print_n(out); }
                """));
    }
}
