package dev.praline.lepix.library;

import dev.praline.lepix.values.Aggregate;
import dev.praline.lepix.values.Pixels;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The formats that images are saved in. */
enum ImageFormat {
    PNG(Integer.MAX_VALUE, "png"),
    JPEG(65_500, "jpg", "jpeg"),
    BMP(Integer.MAX_VALUE, "bmp"),
    GIF(65_535, "gif"),
    TIFF(Integer.MAX_VALUE, "tif", "tiff"),
    PGM(Integer.MAX_VALUE, "pgm"),
    PPM(Integer.MAX_VALUE, "ppm");

    private static final int PALETTE_SIZE = 256;
    private static final float JPEG_QUALITY = 0.92f;

    private final int longestSide;
    private final List<String> extensions;

    ImageFormat(int longestSide, String... extensions) {
        this.longestSide = longestSide;
        this.extensions = List.of(extensions);
    }

    static ImageFormat ofPath(String path) throws IOException {
        String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> path.contains(".") && format.extensions.contains(extension))
                .findFirst()
                .orElseThrow(() -> new IOException("the name must end in .png, .jpg, .bmp, .gif, .tiff, .pgm or .ppm"));
    }

    /** The bytes of the file. What the format cannot hold is told to {@code losses}. */
    byte[] encode(Aggregate image, Consumer<String> losses) throws IOException {
        if (image.size() == 0) {
            throw new IOException(this + " cannot hold an image without pixels");
        }
        if (Math.max(image.extent(0), image.extent(1)) > longestSide) {
            throw new IOException(this + " cannot hold an image with a side of more than " + longestSide + " pixels");
        }
        boolean translucent = pixels(image).anyMatch(pixel -> (pixel & Pixels.OPAQUE_BLACK) != Pixels.OPAQUE_BLACK);
        boolean keepsAlpha = this == PNG || this == TIFF;
        if (translucent && !keepsAlpha) {
            losses.accept(this + " is saved without transparency; PNG keeps it");
        }
        if (this == PGM
                && pixels(image).anyMatch(pixel -> (pixel | Pixels.OPAQUE_BLACK) != Pixels.ofGray(pixel & 0xFF))) {
            losses.accept("PGM holds only gray, so the colors are lost; PPM keeps them");
        }
        return switch (this) {
            case PGM, PPM -> portable(image);
            case GIF -> write(withPalette(image, losses));
            default ->
                write(Pixels.toBufferedImage(
                        image, translucent && keepsAlpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB));
        };
    }

    private static IntStream pixels(Aggregate image) {
        return Arrays.stream(Pixels.of(image), image.offset(), image.offset() + image.size());
    }

    private byte[] portable(Aggregate image) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(((this == PGM ? "P5\n" : "P6\n") + image.extent(0) + " " + image.extent(1) + "\n255\n")
                .getBytes(StandardCharsets.US_ASCII));
        ByteBuffer samples = ByteBuffer.allocate(Math.multiplyExact(image.size(), this == PGM ? 1 : 3));
        pixels(image).forEach(pixel -> {
            if (this == PGM) {
                samples.put((byte) Pixels.gray(pixel));
            } else {
                samples.put((byte) (pixel >> 16)).putShort((short) pixel);
            }
        });
        file.writeBytes(samples.array());
        return file.toByteArray();
    }

    private static BufferedImage withPalette(Aggregate image, Consumer<String> losses) {
        int[] colours = pixels(image)
                .map(pixel -> pixel | Pixels.OPAQUE_BLACK)
                .distinct()
                .limit(PALETTE_SIZE + 1)
                .sorted()
                .toArray();
        if (colours.length > PALETTE_SIZE) {
            losses.accept(
                    "GIF holds only " + PALETTE_SIZE + " colors, so this image is approximated; PNG keeps them all");
            return Pixels.toBufferedImage(image, BufferedImage.TYPE_INT_RGB);
        }
        IndexColorModel palette =
                new IndexColorModel(Byte.SIZE, PALETTE_SIZE, Arrays.copyOf(colours, PALETTE_SIZE), 0, false, -1, 0);
        BufferedImage picture =
                new BufferedImage(image.extent(0), image.extent(1), BufferedImage.TYPE_BYTE_INDEXED, palette);
        int[] indices = pixels(image)
                .map(pixel -> Arrays.binarySearch(colours, pixel | Pixels.OPAQUE_BLACK))
                .toArray();
        picture.getRaster().setPixels(0, 0, image.extent(0), image.extent(1), indices);
        return picture;
    }

    private byte[] write(BufferedImage picture) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName(name()).next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        if (this == JPEG) {
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionQuality(JPEG_QUALITY);
        }
        if (this == GIF) {
            settings.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(file)) {
            writer.setOutput(stream);
            writer.write(null, new IIOImage(picture, null, null), settings);
        } finally {
            writer.dispose();
        }
        return file.toByteArray();
    }
}
