package dev.praline.test.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.launcher.Praline;
import dev.praline.launcher.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/** A command in this JVM that waits for a debugger, on a loopback port that the system chooses. */
final class Debuggee {
    /** Both programs have a local on line 3, a return on line 4, the call on line 8 and the output on line 9. */
    private static final Map<String, String> PROGRAMS = Map.of("sac", """
            use Array: all;
            int twice(int x) {
                y = 2 * x;
                return y;
            }
            int main() {
                a = iota(30);
                b = twice(a[21]);
                StdIO::printf("got %d", b);
                return 0;
            }
            """, "lepix", """
            // Doubles a number.
            fun twice(x : int) : int {
                var y = 2 * x;
                return y;
            }
            fun main() : int {
                var a = [20, 21];
                var b = twice(a[1]);
                lib.print("got "); lib.print(b);
                return 0;
            }
            """);

    private static final Pattern ADDRESS = Pattern.compile("127\\.0\\.0\\.1:\\d+\\S*(?=\\s)");

    final Path file;
    private final CompletableFuture<String> address = new CompletableFuture<>();
    private final CompletableFuture<Integer> status;
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream() {
        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            super.write(bytes, offset, length);
            ADDRESS.matcher(toString(StandardCharsets.UTF_8))
                    .results()
                    .findFirst()
                    .ifPresent(found -> address.complete(found.group()));
        }
    };

    Debuggee(Path folder, String language, String tool) throws IOException {
        file = Files.writeString(folder.toRealPath().resolve("a." + language), PROGRAMS.get(language));
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(), printed, printed, file.getParent(), false, Optional.empty());
        status = CompletableFuture.supplyAsync(
                        () -> Praline.execute(terminal, "run", tool + "=127.0.0.1:0", "a." + language),
                        command -> Thread.ofPlatform().daemon().start(command))
                .whenComplete((_, _) ->
                        address.completeExceptionally(new AssertionError(printed.toString(StandardCharsets.UTF_8))));
    }

    /** Where the command says that it listens. */
    URI address(String scheme) {
        return URI.create(scheme + "://" + address.join());
    }

    void assertFinishes() {
        assertEquals(0, status.join());
        String text = printed.toString(StandardCharsets.UTF_8);
        assertTrue(text.contains("got 42"), text);
    }
}
