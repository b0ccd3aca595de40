package dev.praline.lepix.library;

import dev.praline.lepix.values.Aggregate;
import dev.praline.lepix.values.Pixels;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes image files, whose format is found from their content. */
final class ImageLoader {
    static final long MOST_PIXELS = 1L << 28;

    /** PNG, JPEG, BMP and PNM cannot pack more pixels into a byte. */
    private static final long DENSEST = 8400;

    private static final Set<String> DENSER_FORMATS = Set.of("gif", "tif", "tiff", "webp");
    private static final Pattern CUT_SHORT = Pattern.compile("(?i)truncat|premature|unexpected end");
    static final String DAMAGED = "the file is truncated or damaged";

    private ImageLoader() {}

    /** What a pixel cannot hold is told to {@code losses}. */
    static Aggregate decode(byte[] bytes, Consumer<String> losses) throws IOException {
        if (Netpbm.recognises(bytes)) {
            return Netpbm.decode(bytes, losses);
        }
        try (ImageInputStream stream = streamOf(bytes)) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
            if (!readers.hasNext()) {
                throw new IOException(
                        bytes.length == 0
                                ? "the file is empty"
                                : "it is not a PNG, JPEG, BMP, GIF, TIFF, WebP, PGM or PPM image");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(stream);
                String format = reader.getFormatName().toLowerCase(Locale.ROOT);
                boolean isTiff = format.startsWith("tif");
                SampleEncoding encoding = isTiff ? SampleEncoding.ofTiff(bytes) : SampleEncoding.PLAIN;
                BufferedImage picture = read(reader, format, bytes.length);
                if (isTiff && SampleRange.isReal(picture)) {
                    picture = unclamped(bytes, picture, losses);
                }
                double white = SampleRange.white(picture, encoding, losses);
                return Orientation.of(bytes, format).apply(Pixels.toImage(picture, white));
            } finally {
                reader.dispose();
            }
        }
    }

    /** The usual TIFF reader clamps floats to 0..1. The JDK's does not, but it knows fewer encodings. */
    private static BufferedImage unclamped(byte[] bytes, BufferedImage clamped, Consumer<String> losses) {
        for (Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("tiff"); readers.hasNext(); ) {
            ImageReader reader = readers.next();
            try (ImageInputStream stream = streamOf(bytes)) {
                if (reader.getClass().getModule() == ImageIO.class.getModule()) {
                    reader.setInput(stream);
                    BufferedImage picture = read(reader, "tiff", bytes.length);
                    if (SampleRange.isReal(picture)) {
                        return picture;
                    }
                }
            } catch (IOException unknownEncoding) {
                break;
            } finally {
                reader.dispose();
            }
        }
        losses.accept("the floats are encoded so that any below 0 are read as black, and any above 1 as white");
        return clamped;
    }

    static void requireWithinLimit(long width, long height) throws IOException {
        if (width * height > MOST_PIXELS) {
            throw new IOException("it claims " + width + " by " + height + " pixels, and the limit is " + MOST_PIXELS);
        }
    }

    static ImageInputStream streamOf(byte[] bytes) {
        return new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes));
    }

    private static BufferedImage read(ImageReader reader, String format, int length) throws IOException {
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        long width;
        long height;
        BufferedImage picture = null;
        try {
            width = reader.getWidth(0);
            height = reader.getHeight(0);
            if (width * height <= MOST_PIXELS
                    && (width * height <= DENSEST * length || DENSER_FORMATS.contains(format))) {
                picture = reader.read(0);
            }
        } catch (IOException | RuntimeException failure) {
            // Decoders report malformed data with all kinds of exceptions.
            boolean unsupported = String.valueOf(failure.getMessage())
                    .toLowerCase(Locale.ROOT)
                    .contains("unsupported");
            throw new IOException(unsupported ? failure.getMessage() : DAMAGED, failure);
        }
        requireWithinLimit(width, height);
        if (picture == null || warnings.stream().anyMatch(CUT_SHORT.asPredicate())) {
            throw new IOException(DAMAGED);
        }
        return picture;
    }
}
