package dev.praline.test.support;

import dev.praline.il.runtime.CallDepth;
import dev.praline.launcher.Praline;
import dev.praline.launcher.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.graalvm.polyglot.Engine;

/** What one command line did, when run in this JVM. */
public record Run(int status, String out, String err) {
    private static final Engine ENGINE = Engine.create();

    /** Runs {@code praline ARGS} in a folder. */
    public static Run praline(Path directory, String... args) {
        return withInput("", directory, args);
    }

    /** Writes a program into a folder, and runs it with the options. */
    public static Run program(Path directory, String file, String text, String... options) {
        try {
            Files.writeString(directory.resolve(file), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        List<String> args = new ArrayList<>(List.of("run"));
        args.addAll(List.of(options));
        args.add(file);
        return praline(directory, args.toArray(String[]::new));
    }

    public static Run withInput(String input, Path directory, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
        Terminal terminal = new Terminal(in, out, err, directory.toAbsolutePath(), false, Optional.of(ENGINE));
        int status = CompletableFuture.supplyAsync(
                        () -> Praline.execute(terminal, args),
                        command -> Thread.ofPlatform()
                                .stackSize(CallDepth.STACK_BYTES)
                                .start(command))
                .join();
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }
}
