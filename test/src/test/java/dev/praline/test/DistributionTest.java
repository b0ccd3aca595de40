package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive works away from the checkout, through a link, and for a host program. */
class DistributionTest {
    @TempDir
    Path folder;

    private String output(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    @Test
    void anUnpackedArchiveRunsItsExamples() throws IOException, InterruptedException {
        Path home = Files.createDirectory(folder.resolve("my tools"));
        try (Stream<Path> built = Files.list(Path.of("../launcher/target").toAbsolutePath())) {
            Path archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
            output("tar", "xzf", archive.toString(), "--strip-components=1", "-C", home.toString());
        }
        String praline = Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/praline"))
                .toString();
        assertEquals("", output(praline, "run", "my tools/examples/fractal.lepix", "in.png", "32"));

        Files.writeString(folder.resolve("praline.args"), output(praline, "jvm-args"));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        assertEquals(
                "",
                output(
                        java,
                        "@praline.args",
                        "my tools/examples/embedding/src/main/java/examples/Sharpen.java",
                        "in.png",
                        "out.png"));
        assertEquals(32, ImageIO.read(folder.resolve("out.png").toFile()).getWidth());

        Files.writeString(folder.resolve("yes.lepix"), "fun main() { while (true) lib.print_n(1); }");
        assertEquals("1\n", output("sh", "-c", "./link run yes.lepix | head -n 1"));
    }
}
