package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PromptTest {
    @TempDir
    Path folder;

    private Run sac(String inputs) {
        return Run.withInput(inputs, folder, "repl");
    }

    @Test
    void variablesPersistAndEffectsHappenOnce() {
        assertEquals(new Run(0, "once\n[0, 2, 4]\n[0, 1, 4]\n4\n", ""), sac("""
                a = iota(3);
                printf("once\\n");
                a * 2
                for (i = 0; i < 3; i++) {

                    a[i] = i * i;
                }
                i++
                (a, i)
                """));
    }

    @Test
    void aRedefinitionReachesOlderCallersAndSparesOtherOverloads() {
        assertEquals(new Run(0, "12\n27\n0.5\n", ""), sac("""
                int f(int x) { return 2 * x; }
                double f(double x) { return x / 2d; }
                int g(int x) { return f(f(x)); }
                g(3)
                int f(int y) { return 3 * y; }
                g(3)
                f(1d)
                """));
    }

    @Test
    void valuesOfEveryKindOfTypePersist() {
        assertEquals(new Run(0, "[1, 4]\n[1.0, 2.0]\nhi\n-3.0\n[200]\n", ""), sac("""
                struct P { int x; }; typedef double[2] pair;
                use Complex: all;
                ps = [P{1}, P{2}]; v = (pair)[1d, 2d]; s = "hi"; z = toc(1d, 2d); u = [200ub];
                ps[1].x = 4;
                (ps.x, (double[2])v, s, real(z * z), u)
                """));
    }

    @Test
    void redefiningATypeForgetsOnlyItsValues() {
        Run run = sac("""
                struct P { int x; }; struct Q { struct P p; };
                q = Q{P{1}}; n = 5;
                struct P { double y; };
                q
                (n, P{2d})
                """);
        assertEquals("5\n{y = 2.0}\n", run.out());
        assertTrue(run.err().startsWith("<input 4>:1:1: error: there is no variable `q`"), run::toString);
    }

    @Test
    void errorsNameTheirInputAndLoseNothing() {
        Run run = sac("""
                a = [1, 2];
                int f(int x) {
                    return 6 / x;
                }
                a[0] = 9; a[1] = f(0);
                int f(int x) { return nothing; }
                a = ) 1;
                objdef int counter = 0;
                (a, f(2))
                1 +
                """);
        assertEquals("[1, 2]\n3\n", run.out());
        assertEquals(
                List.of("<input 2>:2:12", "<input 4>:1:23", "<input 5>:1:5", "<input 6>:1:1", "<input 8>:1:3"),
                Pattern.compile("(?m)^(.*): error: ")
                        .matcher(run.err())
                        .results()
                        .map(error -> error.group(1))
                        .toList());
    }

    @Test
    void macrosAndModulesOfTheUserPersist() throws IOException {
        Files.writeString(folder.resolve("Mine.sac"), "module Mine; export all; int seven() { return 7; }");
        assertEquals(new Run(0, "28\n", ""), sac("#define N 4\nimport Mine: all;\nN * seven()\n"));
    }

    @Test
    void lepixKeepsDefinitionsAcrossErrors() {
        Run run = Run.withInput(
                "var n = 20;\nfun f(k : int) {\n  return n + k;\n}\nf(true, 1)\nn++;\n[f(21)]\n",
                folder,
                "repl",
                "lepix");
        assertEquals("[42]\n", run.out());
        assertTrue(run.err().startsWith("<input 3>:1:1: error: no function matches"), run::toString);
    }

    @Test
    void theOtherLanguagesTakeWholeSources() {
        String main = "func main returns i64\n    return 1i64\nendfunc\n\n";
        assertEquals(new Run(0, "1\n2\n", ""), Run.withInput(main + main.replace("1i", "2i"), folder, "repl", "bbae"));
    }
}
