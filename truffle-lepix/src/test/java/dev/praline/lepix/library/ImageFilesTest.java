package dev.praline.lepix.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageFilesTest {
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

    private Outcome load(byte[] file, String shown) throws IOException {
        Files.write(folder.resolve("in.DAT"), file);
        return Outcome.ofProgram(
                folder, "a.lepix", "fun main() { let p = lib.load(\"in.DAT\"); lib.print(" + shown + "); }");
    }

    @Test
    void grayLevelsOfSixteenBitsKeepTheirBrightness() throws IOException {
        BufferedImage gray = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
        gray.getRaster().setSample(0, 0, 0, 100 * 257);
        assertEquals(new Outcome(0, "[100, 100, 100, 255]", ""), load(encoded(gray, "png"), "p[0, 0]"));
    }

    @Test
    void aPhotographIsTurnedUpright() throws IOException {
        BufferedImage stored = new BufferedImage(32, 16, BufferedImage.TYPE_INT_RGB);
        stored.setRGB(0, 0, 16, 16, IntStream.generate(() -> -1).limit(256).toArray(), 0, 16);
        byte[] jpeg = encoded(stored, "jpeg");
        String turnClockwise =
                "ffe10022457869660000" + "4d4d002a00000008" + "0001011200030000000100060000" + "00000000";
        byte[] file = withSegment(jpeg, turnClockwise);
        assertEquals(
                new Outcome(0, "[16, 32, 1, 0]", ""),
                load(file, "[p.width, p.height, p[4, 8].gray / 128, p[28, 8].gray / 128]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "gif", "bmp", "tiff"})
    void aTruncatedFileIsAnError(String format) throws IOException {
        byte[] whole = encoded(noise(), format);
        Outcome run = load(Arrays.copyOf(whole, whole.length * 2 / 3), "p.width");
        assertTrue(run.err().contains("cannot load 'in.DAT': the file is truncated or damaged"), run::toString);
    }

    @Test
    void aHugeHeaderIsRefused() throws IOException {
        Outcome run = load("P6\n90000 90000\n255\nabc".getBytes(StandardCharsets.US_ASCII), "p.width");
        assertTrue(run.err().contains("claims 90000 by 90000 pixels"), run::toString);
    }

    @Test
    void aFailedSaveKeepsTheOldFile() throws IOException {
        Files.writeString(folder.resolve("wide.jpg"), "old");
        Outcome run =
                Outcome.ofProgram(folder, "a.lepix", "fun main() { lib.save(\"wide.jpg\", lib.image(70000, 1)); }");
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
        List<String> words = List.of(line.split(" "));
        String example = Path.of("../examples", words.getFirst() + ".lepix")
                .toAbsolutePath()
                .toString();
        Outcome run = Outcome.ofFile(folder, example, words.subList(1, words.size()), "device=cpu", "explain=true");
        assertTrue(run.status() == 0 && run.err().contains("parallel for ran on cpu"), run::toString);
        assertFalse(run.err().contains("ran in truffle"), run::toString);
        assertEquals(
                line.startsWith("resize") ? 40 : 64,
                ImageIO.read(folder.resolve("out.png").toFile()).getWidth());
    }

    private static byte[] written(IIOImage content, String format, int progressiveMode) throws IOException {
        // The JDK's own writers, so that the readers meet files that their library did not make.
        ImageWriter writer = null;
        for (var writers = ImageIO.getImageWritersByFormatName(format); writers.hasNext(); ) {
            ImageWriter next = writers.next();
            writer = next.getClass().getModule() == ImageIO.class.getModule() ? next : writer;
        }
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setProgressiveMode(progressiveMode);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(stream);
            writer.write(null, content, settings);
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "gif", "jpeg"})
    void anInterlacedOrProgressiveFileEqualsThePlainOne(String format) throws IOException {
        IIOImage content = new IIOImage(noise(), null, null);
        byte[] plain = written(content, format, ImageWriteParam.MODE_DISABLED);
        byte[] interlaced = written(content, format, ImageWriteParam.MODE_DEFAULT);
        assertFalse(Arrays.equals(plain, interlaced));
        String samples = "[p[0, 0], p[1, 5], p[2, 33], p[20, 7], p[47, 63]]";
        Outcome expected = load(plain, samples);
        assertEquals(0, expected.status(), expected.err());
        assertEquals(expected, load(interlaced, samples));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "gif"})
    void aPaletteKeepsItsColorsAndItsTransparentEntry(String format) throws IOException {
        IndexColorModel palette =
                new IndexColorModel(2, 3, new int[] {0x0A141E, 0xC86432, 0}, 0, false, 2, DataBuffer.TYPE_BYTE);
        BufferedImage picture = new BufferedImage(3, 1, BufferedImage.TYPE_BYTE_BINARY, palette);
        picture.getRaster().setPixels(0, 0, 3, 1, new int[] {1, 0, 2});
        assertEquals(
                new Outcome(0, "[[200, 100, 50, 255], [10, 20, 30, 255], [0, 0, 0, 0]]", ""),
                load(encoded(picture, format), "[p[0, 0], p[0, 1], p[0, 2]]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tiff"})
    void alphaIsKeptApartFromTheColor(String format) throws IOException {
        BufferedImage picture = new BufferedImage(1, 1, BufferedImage.TYPE_4BYTE_ABGR);
        picture.setRGB(0, 0, 0x40C86432);
        assertEquals(new Outcome(0, "[200, 100, 50, 64]", ""), load(encoded(picture, format), "p[0, 0]"));
    }

    @Test
    void aCmykPhotographHasTheColorsOfItsInks() throws IOException {
        // Adobe's files hold 255 for no ink. The left half has magenta and yellow, the right half none.
        WritableRaster inks = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 32, 16, 4, null);
        for (int i = 0; i < 32 * 16; i++) {
            inks.setPixel(i % 32, i / 32, i % 32 < 16 ? new int[] {255, 0, 0, 255} : new int[] {255, 255, 255, 255});
        }
        byte[] jpeg = written(new IIOImage(inks, null, null), "jpeg", ImageWriteParam.MODE_DISABLED);
        assertEquals(
                new Outcome(0, "[[1, 0, 0], [1, 1, 1]]", ""),
                load(
                        withSegment(jpeg, "ffee000e" + "41646f6265" + "0064" + "00000000" + "00"),
                        "[[p[8, 4].r / 200, p[8, 4].g / 60, p[8, 4].b / 60], [p[8, 28].r / 240, p[8, 28].g / 240, p[8, 28].b / 240]]"));
    }

    @ParameterizedTest
    @CsvSource({"A.PNG, png", "A.JPG, jpeg", "A.Tif, tif", "A.GIF, gif", "A.BMP, bmp"})
    void anExtensionMayBeInCapitals(String name, String format) throws IOException {
        Outcome run = Outcome.ofProgram(
                folder,
                "a.lepix",
                "fun main() { lib.save(\"" + name + "\", lib.image(5, 2)); lib.print(lib.load(\"" + name
                        + "\").width); }");
        assertEquals(new Outcome(0, "5", ""), run);
        try (var file = ImageIO.createImageInputStream(folder.resolve(name).toFile())) {
            assertTrue(ImageIO.getImageReaders(file)
                    .next()
                    .getFormatName()
                    .toLowerCase(Locale.ROOT)
                    .startsWith(format));
        }
    }

    private static byte[] withSegment(byte[] jpeg, String hex) {
        byte[] segment = HexFormat.of().parseHex(hex);
        return ByteBuffer.allocate(jpeg.length + segment.length)
                .put(jpeg, 0, 2)
                .put(segment)
                .put(jpeg, 2, jpeg.length - 2)
                .array();
    }
}
