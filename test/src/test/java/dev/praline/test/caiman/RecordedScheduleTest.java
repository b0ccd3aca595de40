package dev.praline.test.caiman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordedScheduleTest {
    private static final String PROGRAM = """
            fun main() : int {
                var a : int[64];
                var b : int[64];
                a[3] = 1;
                for (var step = 0 to lib.to_int(lib.arg(1))) {
                    parallel for (var i = 1 to 63) { b[i] = a[i - 1] + a[i + 1]; }
                    parallel for (var i = 0 to 64) { a[i] += b[i]; }
                    if (step == 1) { a[0] = b[3]; }
                }
                return a[3];
            }
            """;

    @TempDir
    Path directory;

    private String acceptedSchedule(String device, int steps) throws IOException {
        Files.writeString(directory.resolve("steps.lepix"), PROGRAM);
        Run emitted = Run.praline(directory, "emit", "schedule", "--device=" + device, "steps.lepix", "" + steps);
        assumeFalse(emitted.err().contains("is not available"), emitted.err());
        assertEquals("", emitted.err());
        Files.writeString(directory.resolve("steps.cair"), emitted.out());
        assertEquals(new Run(0, "", ""), Run.praline(directory, "check", "steps.cair"));
        return emitted.out();
    }

    private static long count(String schedule, String command) {
        return schedule.lines().filter(line -> line.contains(command)).count();
    }

    @Test
    void launchesOnTheHostAreCalls() throws IOException {
        assertEquals(8, count(acceptedSchedule("cpu", 4), "local-do-external"));
    }

    @Test
    void arraysMoveOnlyWhenTheHostTouchesThem() throws IOException {
        String schedule = acceptedSchedule("opencl", 4);
        assertEquals(8, count(schedule, "= submit"));
        assertEquals(2, count(schedule, "encode-copy"));
        assertEquals(3, count(schedule, "local-copy"));
    }

    @Test
    void aLongRunIsCutOff() throws IOException {
        String schedule = acceptedSchedule("opencl", 500);
        assertTrue(schedule.startsWith("// The run is cut off after 200 launches."));
        assertEquals(200, count(schedule, "= submit"));
    }
}
