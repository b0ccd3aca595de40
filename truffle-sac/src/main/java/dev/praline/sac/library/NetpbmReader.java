package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.SacString;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a PGM or PPM image, plain or binary. */
final class NetpbmReader {
    /** What an image says before its samples. */
    record Header(int width, int height, int greatest, boolean isBinary) {}

    private final CStream stream;
    private final int channels;

    NetpbmReader(CStream stream, int channels) {
        this.stream = stream;
        this.channels = channels;
    }

    /** Leaves the stream after the last digit of the header. */
    Header header() {
        stream.skipByteOrderMark();
        int kind = stream.accept('P') ? stream.read() - '0' : 0;
        int plain = channels == 1 ? 2 : 3;
        if (kind != plain && kind != plain + 3) {
            String actual =
                    switch (kind) {
                        case 1, 4 -> ", but a PBM one";
                        case 2, 5 -> ", but a PGM one";
                        case 3, 6 -> ", but a PPM one";
                        case 7 -> ", but a PAM one";
                        default -> "";
                    };
            throw error("is not a " + (channels == 1 ? "PGM" : "PPM") + " image" + actual);
        }
        Header header =
                new Header(number("its width"), number("its height"), number("its greatest value"), kind != plain);
        if (header.greatest < 1 || header.greatest > Netpbm.LARGEST_SAMPLE) {
            throw error("gives " + header.greatest + " as its greatest value, which must be from 1 to "
                    + Netpbm.LARGEST_SAMPLE);
        } else if ((long) header.width * header.height > Shapes.MOST_ELEMENTS / (channels * bytesOfSample(header))) {
            throw error("has " + header.width + " by " + header.height + " pixels, which are too many to read");
        }
        return header;
    }

    ArrayValue samples(Header header) {
        int[] shape = channels == 1
                ? new int[] {header.height, header.width}
                : new int[] {header.height, header.width, channels};
        int count = Shapes.size(shape);
        int[] samples = header.isBinary ? binary(count, bytesOfSample(header)) : plain(count);
        for (int i = 0; i < count; i++) {
            if (samples[i] > header.greatest) {
                int[] pixel = {i / channels / header.width, i / channels % header.width};
                throw error("has the sample " + samples[i] + " at " + Shapes.text(pixel) + ", above its greatest value "
                        + header.greatest);
            }
        }
        return new ArrayValue(shape, new Buffer.Ints(samples));
    }

    private static int bytesOfSample(Header header) {
        return header.isBinary && header.greatest > Netpbm.LARGEST_BYTE ? 2 : 1;
    }

    private int[] plain(int count) {
        // The array grows with what is there, whatever the header claims.
        IntStream.Builder samples = IntStream.builder();
        for (int i = 0; i < count; i++) {
            stream.skipSpaceAndComments();
            if (stream.peek() < 0) {
                throw error("ends after " + i + " of " + count + " samples");
            }
            samples.add(number("a sample"));
        }
        return samples.build().toArray();
    }

    private int[] binary(int count, int size) {
        byte[] bytes = raster(count * size);
        if (bytes.length < count * size) {
            throw error("ends after " + bytes.length / size + " of " + count + " samples");
        }
        ByteBuffer raster = ByteBuffer.wrap(bytes);
        int[] samples = new int[count];
        for (int i = 0; i < count; i++) {
            samples[i] = size == 1 ? Byte.toUnsignedInt(raster.get()) : Short.toUnsignedInt(raster.getShort());
        }
        return samples;
    }

    /**
     * The format puts one character between the header and the samples, but many writers put a whole line end there.
     * Its further bytes could be samples too, so the length of what follows decides.
     */
    private byte[] raster(int length) {
        byte[] ending = lineEnd();
        byte[] bytes = stream.read(length, -1);
        if (ending.length > 1 && (bytes.length < length || (isBlank(ending[0]) && hasFurtherSamples()))) {
            stream.unread(bytes, 0);
            stream.unread(ending, 1);
            return stream.read(length, -1);
        }
        if (ending.length > 1 && ending[0] == '\r' && hasOnlyWindowsLineEnds(bytes) && hasFurtherSamples()) {
            throw error("was written or copied as text, which turned each sample 10 into 13 and 10");
        }
        return bytes;
    }

    private boolean hasFurtherSamples() {
        return stream.peek() >= 0 && stream.peek() != 'P';
    }

    /** The rest of the header's last line if that is only blanks or a comment, else one character. */
    private byte[] lineEnd() {
        ByteArrayOutputStream ending = new ByteArrayOutputStream();
        while (isBlank(stream.peek())) {
            ending.write(stream.read());
        }
        if (stream.peek() == '#') {
            ending.writeBytes(stream.read(Integer.MAX_VALUE, '\n'));
        } else {
            for (char end : new char[] {'\r', '\n'}) {
                if (stream.accept(end)) {
                    ending.write(end);
                }
            }
        }
        byte[] bytes = ending.toByteArray();
        if (bytes.length == 0) {
            return stream.read(1, -1);
        } else if (bytes[bytes.length - 1] != '\n') {
            stream.unread(bytes, 1);
            return Arrays.copyOf(bytes, 1);
        }
        return bytes;
    }

    private static boolean isBlank(int character) {
        return character == ' ' || character == '\t';
    }

    private static boolean hasOnlyWindowsLineEnds(byte[] bytes) {
        boolean hasAny = bytes.length > 0 && bytes[bytes.length - 1] == '\r';
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == '\n' && (i == 0 || bytes[i - 1] != '\r')) {
                return false;
            }
            hasAny |= bytes[i] == '\n';
        }
        return hasAny;
    }

    private int number(String role) {
        stream.skipSpaceAndComments();
        NumberScanner scanner = new NumberScanner(stream);
        Optional<WholeNumber> number = scanner.integer(10);
        boolean ends = stream.peek() < 0 || stream.peek() == '#' || CStream.isSpace(stream.peek());
        if (number.isPresent()
                && ends
                && number.get().fits(Primitive.INT)
                && number.get().bits() >= 0) {
            return (int) number.get().bits();
        }
        String found = scanner.text() + (ends ? "" : new SacString(stream.word(20)));
        throw error(found.isEmpty() ? "ends before " + role : "has `" + found + "` for " + role);
    }

    private GuestError error(String fault) {
        return Invocation.error(stream.name() + " " + fault);
    }
}
