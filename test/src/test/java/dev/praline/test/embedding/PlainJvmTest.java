package dev.praline.test.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A host whose JVM has none of the flags of {@code praline jvm-args}. */
class PlainJvmTest {
    /** Prints what each sample computes. */
    static final class Host {
        private Host() {}

        public static void main(String[] arguments) {
            for (Sample sample : Sample.values()) {
                try (Context context = Sample.withKernels().build()) {
                    sample.evaluate(context);
                    System.out.println(
                            sample == Sample.BBAE
                                    ? sample.call(context, "ratio", 6_000_000, 2)
                                    : sample.call(context, "sweep", 3_000_000));
                }
            }
        }
    }

    @TempDir
    Path folder;

    @Test
    void resultsAreRightAndOneWarningSaysWhatIsMissing() throws IOException {
        Path log = folder.resolve("err");
        Process host = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        "../launcher/target/dist/lib/*" + File.pathSeparator + "target/test-classes",
                        Host.class.getName())
                .redirectError(log.toFile())
                .start();
        String out = new String(host.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int status = host.onExit().join().exitValue();
        String err = Files.readString(log);
        assertEquals(0, status, err);
        assertEquals(
                List.of("3000000", "3000000", "3000000", "3000000", "3000000"),
                out.lines().toList());
        List<String> warnings =
                err.lines().filter(line -> line.contains("praline jvm-args")).toList();
        assertEquals(1, warnings.size(), err);
        assertTrue(warnings.getFirst().contains("Graal") && warnings.getFirst().contains("Vector API"), err);
    }
}
