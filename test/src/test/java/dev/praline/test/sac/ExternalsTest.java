package dev.praline.test.sac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code external} functions bind to. */
class ExternalsTest {
    private static final String USES_C = """
            use StdIO: all;
            external double dot(int n, double[n] a, double[n] b);
            #pragma linkname "inner_product"
            #pragma linkwith "demo"
            #pragma linksign [0, 3, 1, 2]
            external int, int divide(int a, int b);
            #pragma linkwith "demo"
            #pragma linksign [0, 3, 1, 2]
            external int[n] squares(int n);
            #pragma linkwith "demo"
            external int[.] negate(int[.] v, int n);
            #pragma linkwith "demo"
            #pragma linksign [1, 1, 2]
            int main() {
              show(dot(2, [1.0, 2.0], [3.0, 4.0]));
              q, r = divide(17, 5);
              v = squares(q);
              show([v, negate(v, 3), [q, r, 0]]);
              return 0;
            }
            """;

    @TempDir
    Path folder;

    @Test
    void builtInFunctionsOfC() {
        Run run = Run.program(folder, "a.sac", """
                use StdIO: all; use String: { string };
                external double hypot(double x, double y);
                external float root(float x);
                #pragma linkname "sqrtf"
                external double erf(double x);
                external long length(string s);
                #pragma linkname "strlen"
                int main() { printf("%g %g %.12f %ld\\n", hypot(3d, 4d), root(9f), erf(1d), length("four")); return 0; }
                """);
        assertEquals(new Run(0, "5 3 0.842700792950 4\n", ""), run);
    }

    @Test
    void aLinkedFile() throws IOException {
        Files.writeString(
                folder.resolve("lib.sac"),
                "use Array: all; int, double[.] halves(int[.] v) { return (sum(v), tod(v) / 2d); }");
        Run run = Run.program(folder, "a.sac", """
                use StdIO: all;
                external int, double[.] halves(int[.] v);
                int main() { total, v = halves([1, 4]); printf("%d %g\\n", total, v[0]); return 0; }
                """, "--link=lib.sac");
        assertEquals(new Run(0, "5 0.5\n", ""), run);
    }

    @Test
    void aSharedLibraryNeedsPermission() {
        Run run = Run.program(folder, "a.sac", USES_C);
        assertTrue(run.err().startsWith("a.sac:15:") && run.err().contains("needs --allow-native"), run.err());
    }

    @Test
    void aSharedLibrary() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("demo.c"), """
                #include <stdlib.h>
                double inner_product(double *a, double *b, int n) { double s = 0; while (n--) s += a[n] * b[n]; return s; }
                int divide(int a, int b, int *rest) { *rest = a % b; return a / b; }
                int *squares(int n) { int *v = malloc(n * sizeof *v); while (n--) v[n] = n * n; return v; }
                void negate(int **v, int n) { while (n--) (*v)[n] = -(*v)[n]; }
                """);
        ProcessBuilder compiler =
                new ProcessBuilder("cc", "-shared", "-fPIC", "-o", System.mapLibraryName("demo"), "demo.c");
        try {
            assertEquals(0, compiler.directory(folder.toFile()).start().waitFor());
        } catch (IOException absent) {
            abort("there is no C compiler");
        }
        assertEquals(
                new Run(0, "11\n0  1  4\n0 -1 -4\n3  2  0\n", ""),
                Run.program(folder, "a.sac", USES_C, "--allow-native"));
    }
}
