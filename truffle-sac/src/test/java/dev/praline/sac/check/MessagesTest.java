package dev.praline.sac.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.sac.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said to users of C and NumPy, and of conditions that sac2c never checks. */
class MessagesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '~', textBlock = """
            while (true) { break; } => 3:16: error: SaC has no `break`: a loop ends only by its condition
            while (true) continue; => 3:14: error: SaC has no `continue`
            a = [1]; b = a[1:3]; => 3:17: error: SaC has no slices with `:`; `a[1:3]` is `take([2], drop([1], a))`
            a = [[1]]; b = a[:, 0]; => 3:18: error: SaC has no slices
            a = [1]; b = a[::2]; => SaC has no slices
            a = [1]; a[0:] = 0; => SaC has no slices
            for (int i = 0; i < 3; i++) {} => 3:6: error: a `for` cannot declare its variable, and need not: leave out `int`
            for (i = 0; i < 3; ++i) {} => `++` goes after its variable: write `i++`
            for i in range(3): => SaC has no `for ... in`
            double a[10]; => a shape goes with the type, as in `double[3] a`
            switch (1) { } => SaC has no `switch`
            x = sum([[1.5]], 1); => 3:5: error: `sum` takes 1 argument, not 2
            x = take([1]); => `take` takes 2 arguments, not 1
            x = StdIO::fprintf(); => `StdIO::fprintf` takes 2 or more arguments, not 0
            x = max(1, 2.0); => no `max` takes (int, double); numbers are never converted by themselves
            x = [1 : 3]; => syntax error
            """)
    void namesTheRealProblem(String statements, String message) {
        Outcome.of(folder, "use Array: all;", statements).assertSays(message);
    }

    @Test
    void advisesAConversionOnlyWhereOneWouldHelp() {
        Outcome.of(folder, "use Array: all;", "x = take(1.5, [1]);")
                .assertSays("no `take` takes (double, int[1]); numbers");
        Outcome.of(folder, "int f(bool a, int b) { return b; }", "x = f(1, 2.0);")
                .assertSays("no `f` takes (int, double)\n");
    }

    @Test
    void anIllTypedConditionIsLeftOutButTheOthersHold() {
        Outcome outcome =
                Outcome.of(folder, """
                use Array: all;
                <t> head(<t>[n] v) | n + 1.5 > 0, n > 1 { return v[0]; }""", "StdIO::printf(\"%d %g\", head([7, 8]), head([1.5, 2.5])); x = head([1]);");
        assertEquals("7 1.5", outcome.out());
        outcome.assertSays("a.sac:2:22: warning: this condition is left out: no `+` takes (int, double)");
        outcome.assertSays("the condition `n > 1` of `head` does not hold");
        assertEquals(
                1,
                outcome.err().lines().filter(line -> line.contains("warning")).count());
    }
}
