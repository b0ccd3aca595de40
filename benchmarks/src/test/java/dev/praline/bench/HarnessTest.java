package dev.praline.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

/** The arithmetic and the reports, on made-up times. */
class HarnessTest {
    private static final List<Double> ENDS = List.of(3.0, 5.0, 6.0, 6.5, 6.75, 7.25, 8.0);
    private static final Timing OURS = Timing.of(ENDS, 8.5);
    private static final Timing TWIN = new Timing(1, 1, 1, 1, 1, 7);
    private static final List<Result> RESULTS = List.of(
            new Result("a.sac", 9, "auto", 2, OURS, TWIN, null),
            new Result("b<.sac", 9, "auto", 2, new Timing(9, 9, 8, 8, 8, 60), TWIN, null),
            new Result("c.sac", 9, "auto", 2, OURS, null, null));

    @Test
    void separatesStartWarmUpAndSteadyState() {
        assertEquals(new Timing(3, 6.5, 0.5, 0.375, 0.625, 8.5), OURS);
    }

    @Test
    void refusesAWrongChecksumAndMissingRounds() {
        Run twin = new Run(List.of(1.0, 2.0), List.of(100.0, 200.0), 2);
        assertEquals(
                1,
                new Run(twin.ends(), List.of(100.0, 200.0001), 2)
                        .checkedAgainst(twin, 2)
                        .steady());
        assertThrows(BenchFailure.class, () -> new Run(twin.ends(), List.of(100.0, 200.1), 2).checkedAgainst(twin, 2));
        assertThrows(
                BenchFailure.class, () -> new Run(twin.ends(), List.of(100.0, Double.NaN), 2).checkedAgainst(twin, 2));
        assertThrows(BenchFailure.class, () -> twin.checkedAgainst(twin, 3));
    }

    @Test
    void summarisesWhatHasABaseline() {
        assertTrue(Report.row(RESULTS.getFirst()).contains("0.50 (0.38-0.63)"), Report.row(RESULTS.getFirst()));
        assertEquals(
                List.of("auto on 2 threads: geometric mean 2.00 of C's time, worst 8.00"), Report.summary(RESULTS));
    }

    @Test
    void writesWellFormedFiles() throws Exception {
        assertEquals(
                3,
                JsonParser.parseString(Report.json(RESULTS))
                        .getAsJsonObject()
                        .getAsJsonArray("results")
                        .size());
        InputStream chart = new ByteArrayInputStream(Chart.of(RESULTS).getBytes(StandardCharsets.UTF_8));
        int rectangles = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(chart)
                .getElementsByTagName("rect")
                .getLength();
        assertEquals(3, rectangles, "the background and two bars");
    }

    @Test
    void everyProgramHasATwin() throws IOException {
        List<Program> programs = Program.in(Path.of("programs"));
        assertTrue(programs.size() > 1);
        assertEquals(
                List.of(),
                programs.stream()
                        .filter(program -> !Files.exists(program.twin()))
                        .toList());
    }
}
