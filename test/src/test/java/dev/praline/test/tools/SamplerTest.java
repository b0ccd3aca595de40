package dev.praline.test.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.sac   | use Array: all; int spin(int n) { x = 1; while (n > 0) { x = x * x % 1009 + n % 7; n--; } return x; } int main() { return spin(50000000) / 2000; }
            a.lepix | fun spin(m : int) : int { var n = m; var x = 1; while (n > 0) { x = x * x % 1009 + n % 7; n--; } return x; } fun main() : int { return spin(50000000) / 2000; }
            """)
    void theProfileNamesTheBusyFunctionAndItsPlace(String file, String program, @TempDir Path folder) {
        Run run = Run.program(folder, file, program, "--device=truffle", "--cpusampler", "--cpusampler.Period=1");
        assertEquals(0, run.status(), run.err());
        assertTrue(
                run.out().lines().anyMatch(row -> row.startsWith(" spin ") && row.contains(file + "~1")),
                run::toString);
    }
}
