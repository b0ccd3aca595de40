package dev.praline.test.sac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the errors of a SaC program say, and where they point. */
class ErrorsTest {
    private static final String PROGRAM = """
            use Array: all; use StdIO: all;
            struct P { int x; }; int f(int[.] v) { return 1; } int f(double x) { return 2; }
            int main() {
            %s
            return 0; }
            """;

    @TempDir
    Path folder;

    private Run check(String text) throws IOException {
        Files.writeString(folder.resolve("a.sac"), text);
        return Run.praline(folder, "check", "a.sac");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '~', textBlock = """
            total = 1; x = totl; => 4:16: error: there is no variable `totl`; did you mean `total`?
            x = sqrt(2d); => 4:5: error: there is no function `sqrt`; the module Math has `sqrt`: add `use Math: all;`
            x = toi("1"); => no `toi` takes (string); the one in String does: add `use String: all;`
            x = f(true); => candidates: f(int[.]), f(double)
            x = 1 + 1.0; => no `+` takes (int, double); numbers are never converted by themselves
            x = (double)1; => cannot cast int to double
            p = P{1}; x = p.y; => struct P has no field `y`; it has x
            if (f(1d) > 0) x = 1; y = x; => `x` is not assigned on every path to here
            x = 1; if (f(1d) > 0) x = 1.0; y = x; => `x` has the element type
            int x; x = 1.5; => `x` must be int, but is double
            x, y = f(1d); => this gives 1 value, but 2 variables want one
            x = with { (. <= iv <= .) : 1; } : fold(+, 0); => a dot is no bound here
            x = { [i] -> 1 }; => no selection tells the range of this index
            x = [1, [2]]; => the elements of an array must be alike
            x = "a" * "b"; => no `*` takes (string, string)
            """)
    void beforeRunning(String statements, String message) throws IOException {
        Run run = check(PROGRAM.formatted(statements));
        assertEquals(1, run.status());
        assertTrue(run.err().startsWith("a.sac:4:") && run.err().contains(message), run.err());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '~', textBlock = """
            x = tod(iota(f(1d))) + [1d, 2d, 3d]; => the arguments of `+` have shapes that do not go together: [2] and [3]
            x = [[1, 2]][., f(1d)]; => the index [2] is out of bounds for the axes [1] of the shape [1,2]
            x = genarray([1 - f(1d)], 0); => the shape [-1] has a negative extent
            x = genarray([70000, 70000], 0); => would have more than 2147483639 elements
            x = reshape([f(1d)], [1, 2, 3]); => the shapes [3] and [2] have different numbers of elements
            x = with { ([0] <= iv < [3]) : 1; } : genarray([f(1d)], 0); => the indices from [0] to below [3] are out of bounds
            x = { [i] -> iota(i) | [i] < [3] }; => a cell of the shape [1] does not fit where the shape is [0]
            x = sum(100 / iota(50000)); => division by zero
            printf("%d", 1.5); => argument 2 of `printf` must be an integer, but is double
            x = List::hd(List::nil()); => the list has too few elements
            x = Npy::readNpyInt("a.sac"); => 'a.sac' is not a .npy file
            x, y = PGM::readPGM("absent.pgm"); => cannot read 'absent.pgm'
            """)
    void whileRunningAtTheUsersLineInEitherTier(String statements, String message) {
        Run run = Run.program(folder, "a.sac", PROGRAM.formatted(statements), "--device=truffle");
        assertEquals(1, run.status());
        assertTrue(run.err().startsWith("a.sac:4:") && run.err().contains(message), run.err());
        assertEquals(run, Run.program(folder, "a.sac", PROGRAM.formatted(statements), "--device=cpu"));
    }

    @Test
    void reportsAllAtOnceButNotTheirConsequences() throws IOException {
        Run run = check("""
                use Array: all;
                int unused() { return nothing; }
                int main() {
                  x = 1 + true;
                  for (i = 0; i < 3; i++) x = x + 1;
                  y = lost(2);
                  return x + y;
                }
                """);
        List<String> places = run.err()
                .lines()
                .filter(line -> line.contains("error:"))
                .map(line -> line.substring(0, line.indexOf(' ')))
                .toList();
        assertEquals(List.of("a.sac:2:23:", "a.sac:4:7:", "a.sac:6:7:"), places, run.err());
    }

    @Test
    void modulesMayNotDependOnEachOther() throws IOException {
        Files.writeString(folder.resolve("One.sac"), "module One; use Two: all;");
        Files.writeString(folder.resolve("Two.sac"), "module Two; use One: all;");
        assertTrue(check("use One: all;").err().contains("One -> Two -> One"));
    }
}
