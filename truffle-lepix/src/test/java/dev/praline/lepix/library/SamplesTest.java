package dev.praline.lepix.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbers in a file become the right levels, or the program is told why they cannot. */
class SamplesTest {
    private static final int WHITE_IS_ZERO = 0;
    private static final int BLACK_IS_ZERO = 1;

    @TempDir
    Path folder;

    private Outcome load(byte[] file) throws IOException {
        Files.write(folder.resolve("in"), file);
        return Outcome.ofProgram(folder, "a.lepix", """
                fun main() {
                    let p = lib.load("in");
                    for (var y = 0 to p.height) for (var x = 0 to p.width) { lib.print(p[y, x].g); lib.print(" "); }
                }""");
    }

    private static void assertOutcome(String levels, String message, Outcome outcome) {
        assertEquals(levels == null ? 1 : 0, outcome.status(), outcome::toString);
        assertEquals(levels == null ? "" : levels, outcome.out().strip(), outcome::toString);
        assertTrue(
                message == null
                        ? outcome.err().isEmpty()
                        : outcome.err().contains(message) && outcome.err().contains("'in'"),
                outcome::toString);
    }

    /** In the files, bytes are octal escapes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            P5\\r\\n2 1\\r\\n255\\r\\n\\1\\2 | 1 2 |
            P5\\r\\n2 1\\r\\n255\\r\\n\\n\\2\\r\\n | 10 2 |
            P5\\r2 1\\r255\\r\\n\\2 | 10 2 |
            P5 2 1 255 \\n\\1\\2 | 1 2 |
            P5 2 1 255 \\40\\n | 32 10 |
            P5 #c\\n2#c\\n1 255#c\\n\\1\\2 | 1 2 |
            P5 1 1 255\\n\\1P5 1 1 255\\n\\2 | 1 |
            P6\\r\\n1 1\\r\\n255\\r\\n\\1\\2\\3 | 2 |
            P5 2 1 1\\n\\0\\1 | 0 255 |
            P2 3 1 2 0 1 2 | 0 128 255 |
            \\357\\273\\277P2\\r\\n2 1\\r\\n1\\r\\n0 1 | 0 255 |
            P3 1 1 15 0 5 15 | 85 |
            P1 3 1 01 1 | 255 0 0 |
            P4 2 2\\n\\200\\100 | 0 255 255 0 |
            P5 2 1 65535\\n\\1\\1\\377\\377 | 1 255 |
            P5 2 1 65535\\n\\1\\0\\0\\1 | 1 0 | from 0 (black) to 65535 (white) are rounded
            P2 2 1 1023 1023 513 | 255 128 | from 0 (black) to 1023 (white) are rounded
            P5\\r\\n3 1\\r\\n255\\r\\n\\r\\n\\1\\2 | | line ends converted
            P2 2 1 255 7 300 | | the sample 300, but its greatest value is 255
            P5 1 1 7\\n\\10 | | the sample 8
            P2 1 1 255 -1 | | expected a sample but found '-1'
            P2 1 1 255 1 2 | | more samples than 1 by 1
            P2 1 1 0 0 | | its greatest value is 0
            P2 99999999999 1 255 0 | | expected the width
            P2 0 1 255 | | no pixels
            P5 2 2 255\\n\\1 | | truncated
            P2 2 2 255 1 | | truncated
            """)
    void netpbm(String file, String levels, String message) throws IOException {
        assertOutcome(levels, message, load(file.translateEscapes().getBytes(StandardCharsets.ISO_8859_1)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u16 | 0 257 65535 | 0 1 255 |
            u16 | 0 300 65535 | 0 1 255 | from 0 (black) to 65535 (white) are rounded
            i8 | 0 5 100 127 | 0 5 100 127 |
            i8 | 0 5 -1 127 | | the sample -1
            u32 | 0 4294967295 | | the sample 4294967295
            u64 | 0 5 | | integers of 64 bits
            i16 | 0 5 255 | 0 5 255 |
            i16 | 0 -5 255 | | the sample -5
            i32 | 0 5 255 | 0 5 255 |
            u32 | 0 5 255 | 0 5 255 |
            i32 | 0 256 1 | | the sample 256
            i32 | 0 -2147483648 1 | | the sample -2147483648
            f32 | 0 0.2 1 | 0 51 255 |
            f32 | 0 0.5 1 | 0 128 255 | from 0 (black) to 1 (white) are rounded
            f32 | 0 5 255 | 0 5 255 |
            f64 | 0 5 255 | 0 5 255 |
            f32 | 0 5.4 255 | 0 5 255 | from 0 (black) to 255 (white) are rounded
            f32 | 0 255.5 1 | | the sample 255.5
            f32 | 0 -0.25 1 | | the sample -0.25
            f32 | 0 NaN 1 | | the sample NaN
            """)
    void tiff(String type, String samples, String levels, String message) throws IOException {
        assertOutcome(levels, message, load(grayTiff(type, samples.split(" "), BLACK_IS_ZERO)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u16 | 0 257 65535 | 255 254 0 |
            f32 | 0 0.2 1 | 255 204 0 |
            f32 | 0 5 255 | | 0 is white
            i32 | -1 -6 | | 0 is white
            """)
    void invertedTiff(String type, String samples, String levels, String message) throws IOException {
        assertOutcome(levels, message, load(grayTiff(type, samples.split(" "), WHITE_IS_ZERO)));
    }

    /** One uncompressed row. */
    private static byte[] grayTiff(String type, String[] samples, int interpretation) {
        int bits = Integer.parseInt(type.substring(1));
        int size = samples.length * bits / 8;
        ByteBuffer file = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
        file.put((byte) 'I').put((byte) 'I').putShort((short) 42).putInt(8 + size);
        for (String sample : samples) {
            switch (type) {
                case "f32" -> file.putFloat(Float.parseFloat(sample));
                case "f64" -> file.putDouble(Double.parseDouble(sample));
                case "i32", "u32" -> file.putInt((int) Long.parseLong(sample));
                case "u64" -> file.putLong(Long.parseLong(sample));
                case "i8" -> file.put(Byte.parseByte(sample));
                default -> file.putShort((short) Integer.parseInt(sample));
            }
        }
        int format = "uif".indexOf(type.charAt(0)) + 1;
        int[][] tags = {
            {256, samples.length},
            {257, 1},
            {258, bits},
            {259, 1},
            {262, interpretation},
            {273, 8},
            {277, 1},
            {278, 1},
            {279, size},
            {339, format}
        };
        file.putShort((short) tags.length);
        for (int[] tag : tags) {
            file.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1]);
        }
        return file.array();
    }
}
