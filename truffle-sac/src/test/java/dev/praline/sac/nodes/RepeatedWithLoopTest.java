package dev.praline.sac.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.sac.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From its third run on, a small with-loop follows a {@link Traversal} for as long as that fits. */
class RepeatedWithLoopTest {
    private static final String PRELUDE = """
            use Array: all;
            use StdIO: all;
            void list(int[*] a) {
                flat = reshape([prod(shape(a))], a);
                for (i = 0; i < shape(flat)[0]; i++) printf("%d", flat[i]);
                printf(" ");
            }
            """;

    @TempDir
    private Path folder;

    /** Runs statements for each of the values of {@code n}. */
    private Outcome run(String values, String statements) {
        return Outcome.of(
                folder,
                PRELUDE,
                "ns = " + values + "; for (t = 0; t < shape(ns)[0]; t++) { n = ns[t]; " + statements + " }",
                context -> context.option("praline.device", "truffle"));
    }

    @Test
    void theFirstGeneratorWithAnIndexSuppliesItsCell() {
        assertEquals(Outcome.printing("12129 12129 12129 12121 "), run("[4, 4, 4, 5]", """
                        list(with { ([0] <= [i] < [n] step [2]) : 1; ([0] <= [i] < [4]) : 2; } : genarray([5], 9));"""));
    }

    @Test
    void aFoldVisitsSharedIndicesTwice() {
        assertEquals(
                Outcome.printing("8 8 8 3 "),
                run(
                        "[3, 3, 3, 2]",
                        "list(with { ([0] <= [i] < [n]) : i; ([1] <= [i] < [n]) : i + 1; } : fold(+, 0));"));
    }

    @Test
    void aFixedPointEndsTheFoldBeforeACellThatWouldFail() {
        assertEquals(
                Outcome.printing("0 0 0 "),
                run("[1, 1, 1]", "list(with { ([0] <= [i] < [3]) : [n, 0][i]; } : foldfix(*, 1, 0));"));
    }

    @Test
    void theShapeMayChangeUnderTheSameBounds() {
        assertEquals(Outcome.printing("0723 0723 0723 072345 "), run("[2, 2, 2, 3]", """
                        list(with { ([0, 1] <= iv < [1, 2]) : 7; } : modarray(reshape([2, n], iota(2 * n))));"""));
    }

    @Test
    void boundsThatFittedBeforeAreCheckedAgainstANewShape() {
        Outcome outcome = run("[3, 3, 3, 2]", "list(with { ([0] <= [i] < [3]) : i; } : genarray([n], 0));");
        assertEquals("012 012 012 ", outcome.out());
        outcome.assertSays("the indices from [0] to below [3] are out of bounds for the shape [2]");
    }

    @Test
    void aCellMayUpdateItsIndex() {
        assertEquals(
                Outcome.printing("56 56 56 56 "),
                run(
                        "[5, 5, 5, 5]",
                        "list(with { ([0] <= iv < [2]) { v = iv; v[0] = v[0] + n; } : v[0]; } : genarray([2], 0));"));
    }

    @Test
    void cellsMayChangeTheirShape() {
        assertEquals(
                Outcome.printing("0112 0112 0112 012123 "),
                run("[2, 2, 2, 3]", "list({ [i] -> iota(n) + i | [i] < [2] });"));
    }
}
