package dev.praline.sac.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.sac.Outcome;
import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The text of a large array is never held whole. */
class ShowTest {
    private static final class Pieces extends OutputStream {
        long total;
        int largest;

        @Override
        public void write(int value) {
            total++;
        }

        @Override
        public void write(byte[] bytes, int from, int length) {
            total += length;
            largest = Math.max(largest, length);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"show(a);", "show(reshape([500, 400], a));", "print(a);", "FibrePrint(a);"})
    void isWrittenInPieces(String statement, @TempDir Path folder) {
        Pieces pieces = new Pieces();
        assertEquals(
                Outcome.printing(""),
                Outcome.of(
                        folder,
                        "use Array: all; use StdIO: all;",
                        "a = tod(iota(200000)) / 7d;" + statement,
                        context -> context.out(pieces)));
        assertTrue(
                pieces.total > 2_000_000 && pieces.largest < 200_000, pieces.total + " in pieces of " + pieces.largest);
    }
}
