package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.test.support.Run;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LepixImagesTest {
    @TempDir
    Path folder;

    private static byte[] encoded(BufferedImage picture, String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertTrue(ImageIO.write(picture, format, bytes));
        return bytes.toByteArray();
    }

    private static BufferedImage noise() {
        BufferedImage picture = new BufferedImage(64, 48, BufferedImage.TYPE_INT_RGB);
        picture.setRGB(0, 0, 64, 48, new SplittableRandom(1).ints(64 * 48).toArray(), 0, 64);
        return picture;
    }

    private Run load(byte[] file, String shown) throws IOException {
        Files.write(folder.resolve("in.DAT"), file);
        return Run.program(folder, "a.lepix", "fun main() { let p = lib.load(\"in.DAT\"); lib.print(" + shown + "); }");
    }

    @Test
    void grayLevelsOfSixteenBitsKeepTheirBrightness() throws IOException {
        BufferedImage gray = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
        gray.getRaster().setSample(0, 0, 0, 100 * 257);
        assertEquals(new Run(0, "[100, 100, 100, 255]", ""), load(encoded(gray, "png"), "p[0, 0]"));
    }

    @Test
    void aPhotographIsTurnedUpright() throws IOException {
        BufferedImage stored = new BufferedImage(32, 16, BufferedImage.TYPE_INT_RGB);
        stored.setRGB(0, 0, 16, 16, IntStream.generate(() -> -1).limit(256).toArray(), 0, 16);
        byte[] jpeg = encoded(stored, "jpeg");
        byte[] turnClockwise = HexFormat.of()
                .parseHex("ffe10022457869660000" + "4d4d002a00000008" + "0001011200030000000100060000" + "00000000");
        byte[] file = ByteBuffer.allocate(jpeg.length + turnClockwise.length)
                .put(jpeg, 0, 2)
                .put(turnClockwise)
                .put(jpeg, 2, jpeg.length - 2)
                .array();
        assertEquals(
                new Run(0, "[16, 32, 1, 0]", ""),
                load(file, "[p.width, p.height, p[4, 8].gray / 128, p[28, 8].gray / 128]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "gif", "bmp", "tiff"})
    void aTruncatedFileIsAnError(String format) throws IOException {
        byte[] whole = encoded(noise(), format);
        Run run = load(Arrays.copyOf(whole, whole.length * 2 / 3), "p.width");
        assertTrue(run.err().contains("cannot load 'in.DAT': the file is truncated or damaged"), run::toString);
    }

    @Test
    void aHugeHeaderIsRefused() throws IOException {
        Run run = load("P6\n90000 90000\n255\nabc".getBytes(StandardCharsets.US_ASCII), "p.width");
        assertTrue(run.err().contains("claims 90000 by 90000 pixels"), run::toString);
    }

    @Test
    void aFailedSaveKeepsTheOldFile() throws IOException {
        Files.writeString(folder.resolve("wide.jpg"), "old");
        Run run = Run.program(folder, "a.lepix", "fun main() { lib.save(\"wide.jpg\", lib.image(70000, 1)); }");
        assertTrue(run.err().contains("JPEG cannot hold"), run::toString);
        assertEquals("old", Files.readString(folder.resolve("wide.jpg")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "blur in.png out.png",
                "edges in.png out.png",
                "equalize in.png out.png",
                "resize in.png out.png 40",
                "fractal out.png 64"
            })
    void anExampleRunsAsKernels(String line) throws IOException {
        Files.write(folder.resolve("in.png"), encoded(noise(), "png"));
        List<String> command = new ArrayList<>(List.of(("run --device=cpu --explain " + line).split(" ")));
        command.set(
                3,
                Path.of("../examples", command.get(3) + ".lepix")
                        .toAbsolutePath()
                        .toString());
        Run run = Run.praline(folder, command.toArray(String[]::new));
        assertTrue(run.status() == 0 && run.err().contains("parallel for ran on cpu"), run::toString);
        assertFalse(run.err().contains("ran in truffle"), run::toString);
        assertEquals(
                line.startsWith("resize") ? 40 : 64,
                ImageIO.read(folder.resolve("out.png").toFile()).getWidth());
    }
}
