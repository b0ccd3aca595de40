package dev.praline.launcher;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.graalvm.polyglot.Engine;

/**
 * The surroundings of one command.
 *
 * @param interactive whether a person is watching, so that output must appear line by line
 * @param engine an engine to share with other commands in this JVM
 */
public record Terminal(
        InputStream in,
        OutputStream out,
        OutputStream err,
        Path directory,
        boolean interactive,
        Optional<Engine> engine) {

    static Terminal ofProcess() {
        // System.out would hide a closed pipe.
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Path.of("").toAbsolutePath(),
                isWatched(),
                Optional.empty());
    }

    /** The shell script knows, and spares the start of a console. The Windows script cannot tell. */
    private static boolean isWatched() {
        String told = System.getProperty("praline.terminal");
        return told != null
                ? Boolean.parseBoolean(told)
                : Optional.ofNullable(System.console())
                        .filter(Console::isTerminal)
                        .isPresent();
    }

    PrintWriter outWriter() {
        return new PrintWriter(out, true, StandardCharsets.UTF_8);
    }

    PrintWriter errWriter() {
        return new PrintWriter(err, true, StandardCharsets.UTF_8);
    }
}
