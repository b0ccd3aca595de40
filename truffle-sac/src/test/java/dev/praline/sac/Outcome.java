package dev.praline.sac;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;

/**
 * What a SaC program printed.
 *
 * @param err its warnings, and then the message of the error that ended it
 */
public record Outcome(String out, String err) {
    private static final Engine ENGINE = Engine.newBuilder()
            .option("engine.WarnInterpreterOnly", "false")
            .option("log.level", "OFF")
            .build();

    /** Of a program that prints this and nothing else. */
    public static Outcome printing(String out) {
        return new Outcome(out, "");
    }

    /** Runs statements after some declarations, as the file {@code a.sac} of a folder. */
    public static Outcome of(Path folder, String declarations, String statements) {
        return of(folder, declarations, statements, UnaryOperator.identity());
    }

    public static Outcome of(
            Path folder, String declarations, String statements, UnaryOperator<Context.Builder> settings) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String error = "";
        Context.Builder builder = Context.newBuilder()
                .engine(ENGINE)
                .allowAllAccess(true)
                .currentWorkingDirectory(folder)
                .out(out)
                .err(err);
        try (Context context = settings.apply(builder).build()) {
            Path file = Files.writeString(
                    folder.resolve("a.sac"), declarations + "\nint main() {\n" + statements + "\nreturn 0; }\n");
            context.eval(Source.newBuilder("sac", file.toFile()).build());
        } catch (PolyglotException failure) {
            assertFalse(failure.isInternalError(), failure::toString);
            error = failure.getMessage();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return new Outcome(out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8) + error);
    }

    public void assertSays(String message) {
        assertTrue(err.contains(message), this::toString);
    }
}
