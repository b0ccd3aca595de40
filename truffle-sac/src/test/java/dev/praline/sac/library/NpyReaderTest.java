package dev.praline.sac.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.errors.GuestError;
import dev.praline.sac.Outcome;
import dev.praline.sac.library.NpyHeader.Stored;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NpyReaderTest {
    @TempDir
    Path folder;

    private static byte[] file(String type, String shape, boolean isByColumn, byte[] elements) {
        byte[] header = "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n"
                .formatted(type, isByColumn ? "True" : "False", shape)
                .getBytes(StandardCharsets.ISO_8859_1);
        return ByteBuffer.allocate(10 + header.length + elements.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((NpyHeader.MAGIC + "\1\0").getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length)
                .put(header)
                .put(elements)
                .array();
    }

    private static Object read(byte[] file, Primitive wanted) throws IOException {
        InputStream input = new ByteArrayInputStream(file);
        return new NpyReader(NpyHeader.read(input, "'x.npy'"), "'x.npy'", wanted).read(input, file.length);
    }

    /** A file with one element, in either byte order. */
    private static byte[] single(Stored type, long bits, ByteOrder order) {
        byte[] bytes =
                ByteBuffer.allocate(Long.BYTES).order(order).putLong(bits).array();
        int from = order == ByteOrder.BIG_ENDIAN ? Long.BYTES - type.bytes() : 0;
        String code = Character.toLowerCase(type.name().charAt(0)) + "" + type.bytes();
        return file(
                "'" + (order == ByteOrder.BIG_ENDIAN ? ">" : "<") + code + "'",
                "(1,)",
                false,
                Arrays.copyOfRange(bytes, from, from + type.bytes()));
    }

    /** The numbers at and next to the limits of every type. */
    private static List<BigDecimal> limits() {
        List<BigDecimal> limits = new ArrayList<>();
        for (int power : new int[] {0, 7, 8, 15, 16, 31, 32, 63, 64}) {
            for (int step = -1; step <= 1; step++) {
                limits.add(BigDecimal.TWO.pow(power).add(BigDecimal.valueOf(step)));
            }
        }
        Stream.of(0.5, 65504d, 0x1p-24, (double) Float.MAX_VALUE, 0x1p128, Double.MAX_VALUE)
                .map(BigDecimal::new)
                .forEach(limits::add);
        return limits.stream()
                .flatMap(limit -> Stream.of(limit, limit.negate()))
                .toList();
    }

    private static boolean isWholeWithin(BigDecimal value, int bits, boolean hasSign) {
        BigInteger whole = value.toBigInteger();
        return new BigDecimal(whole).compareTo(value) == 0
                && (hasSign ? whole.bitLength() < bits : whole.signum() >= 0 && whole.bitLength() <= bits);
    }

    private static boolean holds(Stored type, BigDecimal value) {
        double nearest =
                switch (type) {
                    case FLOAT16 -> Float.float16ToFloat(Float.floatToFloat16(value.floatValue()));
                    case FLOAT32 -> value.floatValue();
                    default -> value.doubleValue();
                };
        return type.name().startsWith("FLOAT")
                ? Double.isFinite(nearest) && new BigDecimal(nearest).compareTo(value) == 0
                : isWholeWithin(
                        value,
                        type == Stored.BOOL ? 1 : Byte.SIZE * type.bytes(),
                        type.name().startsWith("INT"));
    }

    private static long bits(Stored type, BigDecimal value) {
        return switch (type) {
            case FLOAT16 -> Float.floatToFloat16(value.floatValue());
            case FLOAT32 -> Float.floatToIntBits(value.floatValue());
            case FLOAT64 -> Double.doubleToLongBits(value.doubleValue());
            default -> value.longValue();
        };
    }

    @ParameterizedTest
    @EnumSource
    void everyReaderGivesTheValueOrRefusesIt(Stored type) throws IOException {
        for (BigDecimal value :
                limits().stream().filter(limit -> holds(type, limit)).toList()) {
            for (Primitive wanted : Primitive.values()) {
                for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
                    check(single(type, bits(type, value), order), value, wanted);
                }
            }
        }
    }

    private static void check(byte[] file, BigDecimal value, Primitive wanted) throws IOException {
        String what = value + " as " + wanted;
        boolean fits =
                switch (wanted) {
                    case DOUBLE -> true;
                    case FLOAT -> Float.isFinite(value.floatValue());
                    case BOOL -> isWholeWithin(value, 1, false);
                    default -> isWholeWithin(value, Byte.SIZE * wanted.scalar().bytes(), !wanted.isUnsigned());
                };
        if (!fits) {
            String message = assertThrows(GuestError.class, () -> read(file, wanted), what)
                    .getMessage();
            assertTrue(
                    message.startsWith("'x.npy' has the ") && message.endsWith("does not fit the type " + wanted),
                    message);
            assertEquals(value.floatValue(), Float.parseFloat(message.split(" ", -1)[4]), message);
            return;
        }
        ByteBuffer expected = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        switch (wanted) {
            case DOUBLE -> expected.putDouble(0, value.doubleValue());
            case FLOAT -> expected.putFloat(0, value.floatValue());
            default -> expected.putLong(0, value.longValue());
        }
        byte[] found = RawBytes.encode(RawBytes.bufferOf(read(file, wanted)), ByteOrder.LITTLE_ENDIAN);
        assertEquals(expected.limit(wanted.scalar().bytes()), ByteBuffer.wrap(found), what);
    }

    @ParameterizedTest
    @CsvSource({"0x7C00, inf, Infinity", "0xFC00, -inf, -Infinity", "0x7E00, nan, NaN"})
    void whatIsNotFiniteIsNoInteger(int half, String printed, String named) throws IOException {
        Files.write(folder.resolve("x.npy"), single(Stored.FLOAT16, half, ByteOrder.LITTLE_ENDIAN));
        assertEquals(
                new Outcome(printed, "'x.npy' has the float16 " + named + " at [0], which does not fit the type long"),
                Outcome.of(
                        folder,
                        "use Npy: all;",
                        "StdIO::printf(\"%g\", readNpyFloat(\"x.npy\")[0]); x = readNpyLong(\"x.npy\");"));
    }

    @Test
    void namesThePlaceOfAMisfitInAFileStoredByColumn() throws IOException {
        Files.write(folder.resolve("x.npy"), file("'|i1'", "(2, 3)", true, new byte[] {1, -4, 2, 5, 3, 6}));
        assertEquals(
                new Outcome(" 1 2 3\n-4 5 6\n", "'x.npy' has the int8 -4 at [1,0], which does not fit the type ubyte"),
                Outcome.of(
                        folder, "use Npy: all;", "StdIO::show(readNpyShort(\"x.npy\")); x = readNpyUbyte(\"x.npy\");"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '~', textBlock = """
            '<f8' => (0, 99999999999) => has the shape [0, 99999999999]
            '<f8' => (70000, 70000) => has the shape [70000, 70000]
            '<f8' => (2000000000,) => is cut short: its header promises 2000000000 elements
            '<f8' => (-1,) => is damaged
            '<c16' => (0,) => holds complex numbers ('<c16')
            '<f16' => (0,) => holds long doubles ('<f16')
            '<U3' => (0,) => holds strings ('<U3')
            '|O' => (0,) => holds Python objects ('|O')
            '<M8[ns]' => (0,) => holds dates ('<M8[ns]')
            [('x', '<f8')] => (0,) => holds records with named fields
            """)
    void saysWhatItRefuses(String type, String shape, String message) {
        String found = assertThrows(
                        GuestError.class, () -> read(file(type, shape, false, new byte[0]), Primitive.DOUBLE))
                .getMessage();
        assertTrue(found.startsWith("'x.npy' " + message), found);
    }
}
