package dev.praline.lepix.library;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.lang.reflect.Array;
import javax.imageio.stream.ImageInputStream;

/**
 * What a file says about its samples, and a decoded picture no longer shows.
 *
 * @param isInverted 0 is white in the file, and the decoder has turned the samples round
 */
record SampleEncoding(boolean isSigned, boolean isInverted) {
    /** That of every format but TIFF. */
    static final SampleEncoding PLAIN = new SampleEncoding(false, false);

    private static final int SIGNED_INTEGERS = 2;
    private static final int FLOATS = 3;
    private static final int WHITE_IS_ZERO = 0;

    static SampleEncoding ofTiff(byte[] file) throws IOException {
        Directory tags;
        try (ImageInputStream stream = ImageLoader.streamOf(file)) {
            tags = new TIFFReader().read(stream);
        } catch (IOException | RuntimeException damaged) {
            throw new IOException(ImageLoader.DAMAGED, damaged);
        }
        int format = first(tags, TIFF.TAG_SAMPLE_FORMAT);
        int bits = first(tags, TIFF.TAG_BITS_PER_SAMPLE);
        if (format != FLOATS && bits > Integer.SIZE) {
            throw new IOException("its samples are integers of " + bits + " bits, and the limit is " + Integer.SIZE);
        }
        return new SampleEncoding(
                format == SIGNED_INTEGERS, first(tags, TIFF.TAG_PHOTOMETRIC_INTERPRETATION) == WHITE_IS_ZERO);
    }

    /** A tag can have a value for each channel. For all that are read here, 1 is the plain one. */
    private static int first(Directory tags, int tag) {
        Entry entry = tags.getEntryById(tag);
        Object value = entry == null ? 1 : entry.getValue();
        if (value != null && value.getClass().isArray() && Array.getLength(value) > 0) {
            value = Array.get(value, 0);
        }
        return value instanceof Number number ? number.intValue() : 1;
    }

    /** A raster takes all bytes for unsigned, and all ints for signed. */
    double meant(double decoded, int transferType) {
        return switch (transferType) {
            case DataBuffer.TYPE_BYTE -> isSigned ? (byte) (int) decoded : decoded;
            case DataBuffer.TYPE_INT -> isSigned ? decoded : (double) Integer.toUnsignedLong((int) decoded);
            default -> decoded;
        };
    }
}
