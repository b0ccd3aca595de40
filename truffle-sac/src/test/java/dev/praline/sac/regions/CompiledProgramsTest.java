package dev.praline.sac.regions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.praline.il.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs at the edges of what is compiled print, and fail, as they do in the Truffle tier. */
class CompiledProgramsTest {
    private static final Path FOLDER = Path.of("src/test/resources/dev/praline/sac/regions");

    static List<String> programs() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("programs")
    void agreeWithTheTruffleTier(String file) {
        Outcome expected = Outcome.ofFile(FOLDER, file, List.of(), "device=truffle");
        assertFalse(expected.out().isEmpty(), expected.err());
        assertEquals(expected, Outcome.ofFile(FOLDER, file, List.of(), "device=cpu"));
    }
}
