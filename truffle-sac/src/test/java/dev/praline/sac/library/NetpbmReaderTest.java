package dev.praline.sac.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.sac.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetpbmReaderTest {
    private static final String USES = "use StdIO: all; use PGM: all;";

    @TempDir
    Path folder;

    private Outcome read(String escaped) throws IOException {
        Files.writeString(folder.resolve("x.pgm"), escaped.translateEscapes(), StandardCharsets.ISO_8859_1);
        return Outcome.of(folder, USES, "image, greatest = readPGM(\"x.pgm\"); show(image);");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            P5\\r\\n2 1\\r\\n255\\r\\nAB => 65 66
            P5\\r\\n2 1\\r\\n255\\r\\n\\nB => 10 66
            P5\\r2 1\\r255\\r\\nB => 10 66
            P5\\n2 1\\n255\\n\\r\\n => 13 10
            P5 2 1 255 \\nAB => 65 66
            P5 2 1 255  \\n => 32 10
            P5\\n2 1\\n255\\nAB\\n => 65 66
            P5\\r\\n1 1\\r\\n65535\\r\\n\\1\\2 => 258
            \\357\\273\\277P2\\r\\n# made\\r\\n2 1\\r\\n1\\r\\n0 1\\r\\n => 0 1
            """)
    void theSamplesStartAfterTheHeadersLineEnd(String file, String samples) throws IOException {
        assertEquals(Outcome.printing(samples + "\n"), read(file));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            P5\\r\\n2 1\\r\\n255\\r\\n\\r\\nB => was written or copied as text
            P5\\n2 2\\n255\\nABC => ends after 3 of 4 samples
            P2 2 1 9 1 10 => has the sample 10 at [0,1], above its greatest value 9
            P2 2 1 9 1 4294967297 => has `4294967297` for a sample
            P2 1 1 70000 1 => gives 70000 as its greatest value
            P6 1 1 255 ABC => is not a PGM image, but a PPM one
            """)
    void saysWhatIsWrong(String file, String message) throws IOException {
        read(file).assertSays("'x.pgm' " + message);
    }

    @Test
    void theHeaderAndTheSamplesMayBeHandledApart() {
        assertEquals(Outcome.printing("3 1 300\n1 2 300\n"), Outcome.of(folder, USES, """
                status, file = fopen("y.pgm", "wb");
                image = newPGM([1, 3], 300, true, file);
                writePGMheader(image); writePGMdata([[1, 2, 300]], image); freePGM(image); fclose(file);
                image = openPGM("y.pgm");
                printf("%d %d %d\\n", PGMwidth(image), PGMheight(image), PGMmaxval(image));
                show(readPGMdata(image));
                """));
    }
}
