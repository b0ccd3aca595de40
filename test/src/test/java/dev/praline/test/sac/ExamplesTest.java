package dev.praline.test.sac;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SaC programs that a newcomer meets first. */
class ExamplesTest {
    private static final Path ROOT = Path.of("..");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mandelbrot|###########",
                "heat|2400 steps, mean temperature 12.094",
                "life|....###.........",
                "smooth|3.0001"
            })
    void anExampleRuns(String name, String expected) {
        Run run = Run.praline(ROOT, "run", "examples/" + name + ".sac");
        assertEquals("", run.err());
        assertTrue(run.out().contains(expected), run.out());
    }
}
