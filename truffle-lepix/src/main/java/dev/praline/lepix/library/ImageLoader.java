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
    private static final String DAMAGED = "the file is truncated or damaged";

    private ImageLoader() {}

    static Aggregate decode(byte[] bytes) throws IOException {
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
                return Orientation.of(bytes, format).apply(Pixels.toImage(read(reader, format, bytes.length)));
            } finally {
                reader.dispose();
            }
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
        if (width * height > MOST_PIXELS) {
            throw new IOException("it claims " + width + " by " + height + " pixels, and the limit is " + MOST_PIXELS);
        }
        if (picture == null || warnings.stream().anyMatch(CUT_SHORT.asPredicate())) {
            throw new IOException(DAMAGED);
        }
        return picture;
    }
}
