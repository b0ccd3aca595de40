package dev.praline.test.sac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SaC programs that a newcomer meets first. */
class ExamplesTest {
    private static final Path ROOT = Path.of("..");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"mandelbrot|###########", "heat|2400 steps, mean temperature 12.094", "life|....###........."})
    void anExampleRuns(String name, String expected) {
        Run run = Run.praline(ROOT, "run", "examples/" + name + ".sac");
        assertEquals("", run.err());
        assertTrue(run.out().contains(expected), run.out());
    }

    @ParameterizedTest
    @CsvSource({"README.md, 2.", "docs/sac.md, 2.5"})
    void theFirstProgramOfAPageRuns(String page, String start, @TempDir Path folder) throws IOException {
        Matcher block = Pattern.compile("(?s)```c\n(.*?)```").matcher(Files.readString(ROOT.resolve(page)));
        assertTrue(block.find());
        Run run = Run.program(folder, "shown.sac", block.group(1));
        assertTrue(run.status() == 0 && run.out().startsWith(start), run::toString);
    }
}
