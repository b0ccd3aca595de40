package dev.praline.test.sac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What fuses, what is stored, and what stays out of the kernel tier. */
class KernelShapeTest {
    /** The call of {@code printf} keeps the making of {@code a} apart from the code under test. */
    private static final String PROGRAM = """
            use Array: all; use StdIO: all; use MathArray: all;
            double[.,.] smooth(double[.,.] x) { return 0.25 * (x + rotate([1, 0], x) + rotate([0, 1], x) + rotate([1, 1], x)); }
            int main() {
              a = { [i, j] -> tod(i + j) | [i, j] < [200, 200] };
              printf("");
              %s
              return 0;
            }
            """;

    @TempDir
    Path folder;

    /** The kernels after the one that makes {@code a}. */
    private List<String> kernels(String statements) throws IOException {
        Files.writeString(folder.resolve("a.sac"), PROGRAM.formatted(statements));
        Run run = Run.praline(folder, "emit", "kernel", "a.sac");
        assertEquals(0, run.status(), run.err());
        return Pattern.compile("(?m)^(?=kernel\\()")
                .splitAsStream(run.out())
                .skip(1)
                .toList();
    }

    private static long arrays(String kernel) {
        return Pattern.compile("\\[]")
                .matcher(kernel.lines().findFirst().orElseThrow())
                .results()
                .count();
    }

    private Run explained(String statements, String device) {
        return Run.program(folder, "a.sac", PROGRAM.formatted(statements), "--explain", "--device=" + device);
    }

    @Test
    void aChainOfOperationsIsOneKernelWithNoIntermediateArray() throws IOException {
        List<String> kernels =
                kernels("b = exp(-a / 100d); c = where(b > 0.5, b * transpose(a), 1d); show(sum(c + smooth(a)));");
        assertEquals(1, kernels.size(), kernels::toString);
        assertEquals(1, arrays(kernels.getFirst()), kernels::toString);
        assertFalse(kernels.getFirst().contains("allocate"), kernels::toString);
    }

    @Test
    void aStencilOfAStencilStoresTheFirst() throws IOException {
        List<String> kernels = kernels("show(sum(smooth(smooth(a))));");
        assertEquals(
                List.of(2L, 1L), kernels.stream().map(KernelShapeTest::arrays).toList(), kernels::toString);
    }

    @Test
    void aStencilNeedsNoBoundsCheck() throws IOException {
        List<String> kernels = kernels("show(sum({ [i, j] -> a[mod([i - 1, j + 1], shape(a))] * a[i, j] }));");
        assertEquals(1, kernels.size(), kernels::toString);
        assertFalse(kernels.getFirst().contains("check"), kernels::toString);
    }

    @Test
    void largeExtentsStayParameters() throws IOException {
        List<String> kernels = kernels(
                "for (n = 300; n < 310; n++) { b = tod(reshape([n, n], iota(n * n))); printf(\"\"); show(sum(smooth(b))); }");
        assertEquals(2, kernels.size(), kernels::toString);
    }

    @Test
    void aFoldOfStructsIsAReduction() throws IOException {
        List<String> kernels =
                kernels("z = sum({ iv -> Complex::toc(a[iv], 1d) }); show(Complex::real(z) + Complex::imag(z));");
        assertEquals(
                2,
                Pattern.compile("reduce").matcher(kernels.getFirst()).results().count(),
                kernels::toString);
    }

    @Test
    void anOperandThatIsComputedStepByStepDoesNotKeepALoopOut() {
        Run run = explained("show(sum({ [i] -> i | [i] < [String::toi(\"50000\")] }));", "auto");
        assertEquals("1249975000\n", run.out());
        assertTrue(run.err().contains("a.sac:6:12: with-loop ran on cpu"), run.err());
    }

    @Test
    void aTinyLoopInAHotOneIsNoKernel() {
        Run run = explained("s = 0; for (t = 0; t < 50000; t++) s += sum({ [i] -> i | [i] < [3] }); show(s);", "auto");
        assertEquals("150000\n", run.out());
        assertTrue(run.err().contains("kernel launches: 1;"), run.err());
    }

    @Test
    void explainSaysWhyALoopStaysInTruffle() {
        assertTrue(explained("with { ([0] <= [i] < [2]) { show(i); } : void; } : void;", "cpu")
                .err()
                .contains("a.sac:6:3: with-loop ran in truffle: it has side effects"));
        assertTrue(explained("", "truffle").err().contains("a.sac:4:7: with-loop ran in truffle: --device=truffle"));
    }

    /** With a copy for each update, either loop would move 16 terabytes. */
    @Test
    void updatesWorkInPlace() {
        Run run = Run.program(folder, "a.sac", """
                use Array: all; use StdIO: all;
                struct Table { int[.] cells; int count; };
                struct Table put(struct Table t, int i) { t.cells[i] = i; t.count++; return t; }
                int main() {
                  t = Table{genarray([20000000], 0), 0};
                  for (i = 0; i < 200000; i++) t = put(t, i);
                  v = t.cells;
                  for (i = 0; i < 200000; i++) v = with { ([i] <= [k] <= [i + 20]) : v[k + 1] % 2; } : modarray(v);
                  printf("%d %d\\n", t.count, sum(v) > 0);
                  return 0;
                }
                """);
        assertEquals(new Run(0, "200000 1\n", ""), run);
    }
}
