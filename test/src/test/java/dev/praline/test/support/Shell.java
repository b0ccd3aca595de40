package dev.praline.test.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs lines of {@code sh} in a folder, with the JDK of the tests and without a class cache. */
public record Shell(Path folder) {
    /** A process that has yet to start, with both its streams in one. */
    public ProcessBuilder command(String line) {
        ProcessBuilder builder =
                new ProcessBuilder("sh", "-c", line).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("PRALINE_CACHE", "off");
        return builder;
    }

    /** What a line that has to succeed prints. */
    public String run(String line) throws IOException {
        Process process = command(line).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.onExit().join().exitValue(), line + "\n" + output);
        return output;
    }

    /** Unpacks the archive of this build into a new folder of that name. */
    public void unpackDistribution(String name) throws IOException {
        try (Stream<Path> built = Files.list(Path.of("../launcher/target"))) {
            Path archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
            run("mkdir %1$s && tar -xzf %2$s -C %1$s --strip-components=1"
                    .formatted(quoted(name), quoted(archive.toAbsolutePath().toString())));
        }
    }

    public static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
