package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Manual;
import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples that the README and the manuals show. */
class ManualsTest {
    /** What the fragments in SaC's manual take for granted. */
    private static final String SAC_SETTING = """
            use Array: all;
            %s
            int, int both(int i) { return (i + 1, i %% 2); }
            int main() {
                n = 4; i = 1; dt = 0.1; m = reshape([n, n], iota(n * n)); a = m; velocities = genarray([2, 3], 1d);
                %s
                return 0;
            }""";

    @TempDir
    Path folder;

    private static List<String> blocks(String page, String language) throws IOException {
        List<String> blocks = Manual.blocks(Path.of("..", page), language);
        assertFalse(blocks.isEmpty());
        return blocks;
    }

    private String output(String file, String program, String... options) {
        Run run = Run.program(folder, file, program, options);
        assertTrue(run.status() == 0 && run.err().isEmpty(), () -> run + program);
        return run.out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"lepix", "bbae", "il"})
    void theProgramsOfAManualRun(String language) throws IOException {
        for (String program : blocks("docs/" + language + ".md", language)) {
            output("shown." + language, program);
        }
    }

    @ParameterizedTest
    @CsvSource({"README.md, 2.", "docs/sac.md, 2.5"})
    void theFirstSacProgramOfAPageRuns(String page, String start) throws IOException {
        assertTrue(output("shown.sac", blocks(page, "c").getFirst()).startsWith(start));
    }

    @Test
    void theFragmentsOfSacRun() throws IOException {
        List<String> blocks = blocks("docs/sac.md", "c");
        assertEquals(4, blocks.size());
        String[] structs = blocks.get(1).split("\n\n", 2);
        output("structs.sac", SAC_SETTING.formatted(structs[0], "bodies = [Body{}, Body{}];\n" + structs[1]));
        output("with.sac", SAC_SETTING.formatted("", "r = " + blocks.get(2) + ";"));
        output("tensors.sac", SAC_SETTING.formatted("", blocks.get(3).replaceAll("(?m)^(\\{.*\\})", "r = $1;")));
    }

    @Test
    void theFactorialTakesItsArgument() throws IOException {
        Files.writeString(
                folder.resolve("factorial.bbae"), blocks("docs/bbae.md", "bbae").getFirst());
        assertEquals(new Run(0, "3628800\n", ""), Run.praline(folder, "run", "factorial.bbae", "10"));
    }

    @Test
    void theOlderCaimanDialectRuns() throws IOException {
        Files.writeString(folder.resolve("square.lepix"), "fun square(x : int) : int { return x * x + 1; }");
        assertEquals(
                "1\n", output("shown.cair", blocks("docs/caiman.md", "cair").getFirst(), "--link=square.lepix"));
    }

    @Test
    void thePromptAnswersAsShown() throws IOException {
        String session = blocks("docs/command-line.md", "repl").getFirst();
        String typed = session.replaceAll("(?m)^(?!...> ).*\n", "").replaceAll("(?m)^...> ", "");
        assertEquals(new Run(0, session.replaceAll("(?m)^...> .*\n", ""), ""), Run.withInput(typed, folder, "repl"));
    }

    /** Java's source launcher compiles the block as the body of {@code main}. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            embedding | org.graalvm.polyglot
            kernels   | dev.praline.kernels.build dev.praline.kernels.ir dev.praline.kernels.ir.Expr dev.praline.kernels.runtime
            """)
    void theJavaOfAManualRuns(String manual, String packages) throws IOException {
        Files.writeString(
                folder.resolve("Shown.java"),
                packages.replaceAll("\\S+", "import $0.*;") + "void main() {\n"
                        + blocks("docs/" + manual + ".md", "java").getFirst() + "}");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--class-path",
                        System.getProperty("java.class.path"),
                        folder.resolve("Shown.java").toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, java.onExit().join().exitValue(), printed);
    }
}
