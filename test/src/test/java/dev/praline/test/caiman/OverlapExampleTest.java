package dev.praline.test.caiman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.praline.test.support.Run;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverlapExampleTest {
    @ParameterizedTest
    @ValueSource(strings = {"cpu", "opencl", "tornado"})
    void aSacWithLoopRunsOnTheDeviceBesideALepixFunction(String device) {
        Run run = Run.praline(
                Path.of("../examples/overlap"),
                "run",
                "--explain",
                "--device=" + device,
                "--link=squares.sac",
                "--link=collatz.lepix",
                "overlap.cair",
                "27");
        assumeFalse(run.err().contains("is not available"), run.err());
        assertEquals("[729, 784, 841, 900, 961, 1024, 1089, 1156]\n111\n", run.out());
        assertTrue(run.err().contains("with-loop ran on " + device), run.err());
    }
}
