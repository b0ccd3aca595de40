package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code praline emit} never ends in silence. */
class EmitTest {
    @TempDir
    Path folder;

    private Run emit(String form, String device, String statement) throws IOException {
        Files.writeString(
                folder.resolve("a.sac"),
                "use Array: all; use StdIO: all; external void exit(int status); int main() { " + statement
                        + " return 0; }");
        return Run.praline(folder, "emit", form, "--device=" + device, "a.sac");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kernel | auto    | show(1);               | no array loop of this run became a kernel
            kernel | auto    | exit(0);               | no array loop of this run became a kernel
            opencl | auto    | show(1);               | no parallel loop of this run became a kernel
            kernel | truffle | show(sum(iota(1000))); | --device=truffle makes no kernels
            """)
    void saysWhyItPrintedNothing(String form, String device, String statement, String reason) throws IOException {
        Run run = emit(form, device, statement);
        assertEquals(0, run.status(), run.err());
        assertEquals("", run.out());
        assertTrue(run.err().startsWith("praline: nothing to print: " + reason), run.err());
    }

    @Test
    void addsNothingToKernelsThatItPrinted() throws IOException {
        Run run = emit("kernel", "auto", "show(sum(iota(1000)));");
        assertTrue(run.out().startsWith("kernel("), run::toString);
        assertEquals("", run.err());
    }
}
