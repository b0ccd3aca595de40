package dev.praline.lepix.library;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegment;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.values.Aggregate;
import dev.praline.lepix.values.Pixels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import javax.imageio.stream.ImageInputStream;

/** How the camera was held: what turns the stored pixels upright. In the order of EXIF's codes 1 to 8. */
enum Orientation {
    UPRIGHT(false, false, false),
    MIRRORED(false, true, false),
    UPSIDE_DOWN(false, true, true),
    FLIPPED(false, false, true),
    TRANSPOSED(true, false, false),
    ON_ITS_LEFT(true, false, true),
    TRANSVERSE(true, true, true),
    ON_ITS_RIGHT(true, true, false);

    private static final int CHUNK_HEADER = 8;

    private final boolean swapsAxes;
    private final boolean reversesColumns;
    private final boolean reversesRows;

    Orientation(boolean swapsAxes, boolean reversesColumns, boolean reversesRows) {
        this.swapsAxes = swapsAxes;
        this.reversesColumns = reversesColumns;
        this.reversesRows = reversesRows;
    }

    static Orientation of(byte[] file, String format) {
        try (ImageInputStream tags = ImageLoader.streamOf(exif(file, format))) {
            Entry entry = new TIFFReader().read(tags).getEntryById(TIFF.TAG_ORIENTATION);
            int code = entry != null && entry.getValue() instanceof Number number ? number.intValue() : 1;
            return code >= 1 && code <= values().length ? values()[code - 1] : UPRIGHT;
        } catch (IOException | RuntimeException absentOrDamaged) {
            // Viewers show such a picture as it is stored.
            return UPRIGHT;
        }
    }

    private static byte[] exif(byte[] file, String format) throws IOException {
        return switch (format) {
            case "jpeg", "jpg" -> {
                List<JPEGSegment> segments =
                        JPEGSegmentUtil.readSegments(ImageLoader.streamOf(file), JPEG.APP1, "Exif");
                InputStream data = segments.isEmpty()
                        ? InputStream.nullInputStream()
                        : segments.getFirst().data();
                data.skipNBytes(1);
                yield data.readAllBytes();
            }
            case "tif", "tiff" -> file;
            case "png" -> chunk(file, "eXIf", false);
            case "webp" -> chunk(file, "EXIF", true);
            default -> new byte[0];
        };
    }

    /** A PNG chunk is length, name, data and checksum; a RIFF chunk is name, length and data of even length. */
    private static byte[] chunk(byte[] file, String name, boolean riff) {
        ByteBuffer bytes = ByteBuffer.wrap(file).order(riff ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        for (long at = riff ? 12 : 8; at + CHUNK_HEADER <= file.length; ) {
            int start = (int) at;
            long length = Integer.toUnsignedLong(bytes.getInt(riff ? start + 4 : start));
            at += CHUNK_HEADER + length + (riff ? length & 1 : 4);
            if (at <= file.length
                    && new String(file, riff ? start : start + 4, 4, StandardCharsets.US_ASCII).equals(name)) {
                return Arrays.copyOfRange(file, start + CHUNK_HEADER, start + CHUNK_HEADER + (int) length);
            }
        }
        return new byte[0];
    }

    Aggregate apply(Aggregate stored) {
        if (this == UPRIGHT) {
            return stored;
        }
        int width = stored.extent(0);
        int height = stored.extent(1);
        Aggregate upright =
                swapsAxes ? Aggregate.zeros(Type.image(), height, width) : Aggregate.zeros(Type.image(), width, height);
        int[] from = Pixels.of(stored);
        int[] to = Pixels.of(upright);
        for (int y = 0; y < height; y++) {
            int row = reversesRows ? height - 1 - y : y;
            for (int x = 0; x < width; x++) {
                int column = reversesColumns ? width - 1 - x : x;
                to[swapsAxes ? column * height + row : row * width + column] = from[y * width + x];
            }
        }
        return upright;
    }
}
