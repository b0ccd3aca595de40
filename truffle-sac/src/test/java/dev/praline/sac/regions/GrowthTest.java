package dev.praline.sac.regions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.il.testing.Outcome;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs whose cost follows their work. With a copy or a fold in each turn, each would take hours. */
class GrowthTest {
    @TempDir
    Path folder;

    static Stream<Arguments> programs() {
        return Stream.of(
                Arguments.of("a = genarray([0], 0); for (i = 0; i < n; i++) a = a ++ [1]; t = sum(a);", "3000000"),
                Arguments.of(
                        "a = genarray([0, 2], 0); for (i = 0; i < n; i++) a = a ++ [[1, 2]]; t = sum(a);", "9000000"),
                Arguments.of("a = iota(n) % 2; while (shape(a)[0] > 0) { t += a[0]; a = drop([1], a); }", "1500000"),
                Arguments.of(
                        "a = iota(n) % 2; for (i = n; i > 0; i--) { t += a[i - 1]; a = take([i - 1], a); }", "1500000"),
                Arguments.of(
                        "a = iota(n) % 2; for (i = 0; i < n; i++) { t += a[0]; a = reverse(drop([1], a)); }",
                        "1500000"),
                Arguments.of(
                        "a = iota(n) % 2; for (i = 0; i < n; i++) { t += a[0]; a = drop([1], a) ++ [0]; }", "1500000"),
                Arguments.of(
                        "a = iota(n) % 2; for (i = 0; i < n - 2; i++) t += sum(tile([2], [i], reverse(a)));",
                        "2999998"),
                Arguments.of(
                        "a = genarray([3, n], 1); for (i = 0; i < n; i++) { row = a[i % 3]; t += row[i]; }", "3000000"),
                Arguments.of(
                        "a = genarray([n, 2], 1); for (i = 1; i < n; i++) a = with { ([i, 0] <= [r, j] < [i + 1, 2]) : a[r - 1, j] + 1; } : modarray(a); t = a[n - 1, 0];",
                        "3000000"),
                Arguments.of(
                        "a = genarray([n], 0); for (i = 1; i < n; i++) a = with { ([0] <= [j] < [n] step [n / 2]) : a[n - 1 - j] + a[j] + 1; } : modarray(a); t = a[0];",
                        "2999999"),
                Arguments.of(
                        "for (p = 1; p <= 100000; p++) t += with { ([0] <= [i] < [2000000000] step [500000000]) : 1; } : fold(+, 0);",
                        "400000"),
                Arguments.of(
                        "a = iota(n) % 2; t = sum({ [i] -> a[i] > 0 ? sum(a) / 1500000 : 0 | [i] < [n] });", "1500000"),
                Arguments.of(
                        "a = genarray([n, 2], 1); t = sum({ [i, j] -> sum(a[., j]) / n | [i, j] < [n, 2] });",
                        "6000000"),
                Arguments.of(
                        "a = iota(n); for (i = 0; i < n; i++) t += toi(with { ([0] <= [j] < [n]) : a[j] > 1; } : foldfix(|, false, true));",
                        "3000000"));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void isLinear(String statements, String total) {
        String text = "use Array: all; use StdIO: all;\nint main() { n = 3000000; t = 0;\n%s\nshow(t); return 0; }"
                .formatted(statements);
        assertEquals(new Outcome(0, total + "\n", ""), Outcome.ofProgram(folder, "a.sac", text));
    }

    /** Making a string keeps the loop in the Truffle tier, which has to work with views and spare room as they are. */
    @Test
    void soIsALoopThatIsNotCompiled() {
        assertEquals(new Outcome(0, "4999950000 2000000\n", ""), Outcome.ofProgram(folder, "a.sac", """
                use Array: all; use StdIO: all;
                int main() {
                    queue = iota(2000000); t = 0l;
                    for (i = 0; i < 100000; i++) {
                        t += tol(queue[0] * String::strlen(String::tos(i % 9)));
                        queue = drop([1], queue) ++ [i];
                    }
                    printf("%ld %d\\n", t, shape(queue)[0]);
                    return 0;
                }"""));
    }
}
