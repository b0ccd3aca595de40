package dev.praline.sac.regions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hot loops and recursions leave the Truffle tier, with the same results, effects and errors. */
class HandoverTest {
    @TempDir
    Path folder;

    private Outcome run(String functions, String statements, String... options) {
        String text =
                "use Array: all; use StdIO: all;\n%s\nint main() {\n%s\nreturn 0; }\n".formatted(functions, statements);
        return Outcome.ofProgram(folder, "a.sac", text, options);
    }

    /** What it prints, which has to be the same in the Truffle tier. */
    private String compiled(String functions, String statements, String explanation) {
        Outcome explained = run(functions, statements, "explain=true");
        assertTrue(explained.err().contains(explanation), explained.err());
        assertEquals(run(functions, statements, "device=truffle").out(), explained.out());
        return explained.out();
    }

    @Test
    void aLoopIsEnteredInMidRunAndLeavesOtherNamesOfItsArrayAlone() {
        assertEquals("100000 0\n", compiled("", """
                a = genarray([100], 0); old = a;
                for (i = 0; i < 100000; i++) a[i % 100] += 1;
                printf("%d %d\\n", sum(a), sum(old));""", "a.sac:5:1: loop ran on cpu (1 thread)"));
    }

    @Test
    void anInnerLoopHandsBackVariablesOfEveryType() {
        assertEquals("1 75000.0 -150000.0 1500000000000 300000\n", compiled("", """
                odd = true; f = 0f; d = 0d; l = 0l; turns = 0;
                for (i = 0; i < 300; i++) {
                    for (j = 0; j < 2000; j += 2) { odd = !odd; f += 0.25f; d -= 0.5; l += 5000000l; turns++; }
                }
                printf("%d %.1f %.1f %ld %d\\n", toi(odd), f, d, l, turns);""", "loop ran on cpu"));
    }

    @Test
    void aDoLoopIsToo() {
        assertEquals("100000\n", compiled("", "i = 0; do { i++; } while (i < 100000); show(i);", "loop ran on cpu"));
    }

    @Test
    void aLoopThatPrintsAndDrawsIsCompiled() {
        String out = compiled("", """
                t = 0; name = "sum";
                for (i = 1; i <= 60000; i++) { t += Rand::random(0, 9); if (i % 20000 == 0) printf("%s %d\\n", name, t); }""", "a.sac:5:1: loop ran on cpu");
        assertEquals(3, out.lines().count());
    }

    @Test
    void anArrayOfDrawsKeepsTheirOrder() {
        compiled("", "a = Rand::random([40000], 0, 99); show(a[39999] + 100 * a[1]); show(Rand::random(0, 999));", "");
    }

    @Test
    void aRecursionIsCompiled() {
        String fibonacci = "int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }";
        assertEquals("46368\n", compiled(fibonacci, "show(fib(24));", "`fib` ran on cpu"));
    }

    @Test
    void explainSaysWhyAHotLoopStaysBehind() {
        compiled(
                "",
                "t = 0; for (i = 0; i < 50000; i++) t += String::strlen(String::tos(i)); show(t);",
                "a.sac:4:8: loop ran in truffle: it calls `tos`, which gives more than numbers");
    }

    @Test
    void aDebuggerCanKeepLoopsInTheTruffleTier() {
        Outcome outcome =
                run("", "i = 0; while (i < 100000) i++; show(i);", "explain=true", "compile-sequential=false");
        assertEquals(new Outcome(0, "100000\n", ""), outcome);
    }

    @Test
    void anEndlessRecursionIsAnError() {
        Outcome outcome = run("int down(int n) { return 1 + down(n + 1); }", "show(down(0));");
        assertTrue(outcome.err().contains("stack overflow"), outcome.err());
    }

    /** The Truffle tier would need 8 GB to get as far as the error. */
    @Test
    void aFailedCheckIsReportedWithoutRunningAgain() {
        Outcome outcome = run("", "a = iota(2000000000);\nshow(sum({ [i] -> 1 / (a[i] - 70000) | [i] < [100000] }));");
        assertEquals(new Outcome(1, "", "a.sac:5:19: error: division by zero\n"), outcome);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "show(a[[k, k]]);",
                "show(shape(a)[k]);",
                "a[k] = [1]; show(a);",
                "show(reshape([k, k], a + 1));",
                "show(a + iota(k));",
                "show([a, iota(k)]);",
                "show(genarray([1 - k], a));",
                "show(genarray([k * 40000, k * 40000], 0));",
                "show(with { ([0] <= [i] < [k * 99]) : i; } : modarray(a));",
                "show(with { ([0] <= [i] < [9] step [k - 2]) : i; } : fold(+, 0));",
                "show({ [i] -> a[i + 30]; [i] -> 0 | [i] < [1] } + with { ([9] <= [i] < [50]) : a[i + k]; ([0] <= [i] < [9]) : 1 / i; } : genarray([50], 0));",
                "int[3] b; b = iota(k) * 2; show(b);"
            })
    void compiledCodeFailsAsTheTruffleTierDoes(String statement) {
        String function = "void f(int[*] a, int k) { %s }"
                .formatted(statement.startsWith("int") ? statement : "for (t = 0; t < k; t++) { " + statement + " }");
        Outcome expected = run(function, "f(iota(50), 2);", "device=truffle");
        assertEquals(1, expected.status(), expected.toString());
        assertEquals(expected, run(function, "f(iota(50), 2);", "device=cpu"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"truffle", "cpu"})
    void boundsMayLieAtTheEndsOfTheInts(String device) {
        String count = """
                noinline int count(int from, int to) { return with { ([from] <= [i] <= [to]) : i % 2 == 0 ? 1 : 10; } : fold(+, 0); }
                noinline int after(int from, int to) { return with { ([from] < [i] <= [to] step [2]) : 1; } : fold(+, 0); }""";
        Outcome outcome = run(count, """
                printf("%d %d %d %d\\n", count(maxint() - 4, maxint()), count(minint(), minint() + 1),
                    after(maxint() - 5, maxint()), after(maxint(), maxint()));""", "device=" + device);
        assertEquals(new Outcome(0, "32 11 3 0\n", ""), outcome);
    }
}
