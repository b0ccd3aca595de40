package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout under a path with spaces, and run through a symbolic link. */
@DisabledOnOs(OS.WINDOWS)
class DistributionTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        try (Stream<Path> built = Files.list(Path.of("../launcher/target"))) {
            Files.copy(
                    built.filter(file -> file.toString().endsWith(".tar.gz"))
                            .findFirst()
                            .orElseThrow(),
                    folder.resolve("p.tgz"));
        }
        shell(
                "mkdir 'my tools' && tar -xzf p.tgz -C 'my tools' --strip-components=1 && ln -s 'my tools/bin/praline' link");
    }

    /** What a command that has to succeed prints, on both streams. */
    private static String shell(String command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.onExit().join().exitValue(), output);
        return output;
    }

    @Test
    void runsAnExampleAndSaysNothingElse() throws IOException {
        assertEquals("2400 steps, mean temperature 12.094\n", shell("./link run 'my tools/examples/heat.sac'"));
    }

    @Test
    void aClosedPipeEndsTheProgramQuietly() throws IOException {
        Files.writeString(folder.resolve("yes.sac"), "int main() { while (true) StdIO::printf(\"y\\n\"); return 0; }");
        assertEquals("y\n", shell("./link run yes.sac | head -n 1"));
    }

    @Test
    void runningOutOfMemoryIsAShortLocatedError() throws IOException {
        Files.writeString(
                folder.resolve("big.sac"),
                "use Array: all; int main() { a = iota(900000000); a[0] = 1; return a[5]; }");
        String report = shell("! PRALINE_OPTS=-Xmx300m ./link run big.sac");
        assertTrue(
                report.startsWith("big.sac:1:")
                        && report.contains("out of memory")
                        && report.lines().count() < 6,
                report);
    }

    @Test
    void theEmbeddingExampleBuildsAndRunsWithTheArgumentsForAHost() throws IOException {
        shell("""
                mvn -B -q -f 'my tools/examples/embedding' compile &&
                ./link jvm-args -cp 'my tools/examples/embedding/target/classes' > host.args &&
                "$JAVA_HOME/bin/java" @host.args examples.Sharpen 'my tools/docs/images/fractal.jpg' sharp.png""");
        assertEquals(
                ImageIO.read(folder.resolve("my tools/docs/images/fractal.jpg").toFile())
                        .getWidth(),
                ImageIO.read(folder.resolve("sharp.png").toFile()).getWidth());
    }

    @Test
    void theHarnessChecksAProgramAgainstItsTwin() throws IOException {
        Files.writeString(folder.resolve("sizes.json"), "{\"jacobi\": 40}");
        String table = shell(
                "cp 'my tools'/benchmarks/jacobi.* 'my tools'/benchmarks/twin.h . && ./link bench jacobi --folder=. --rounds=3 --json=r.json");
        assertTrue(
                table.contains("jacobi.sac")
                        && Files.readString(folder.resolve("r.json")).contains("\"steady\""),
                table);
    }
}
