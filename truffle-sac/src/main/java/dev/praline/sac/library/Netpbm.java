package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.values.SacString;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** The PGM and PPM formats, plain and binary. */
final class Netpbm {
    private static final int LARGEST_BYTE = 255;
    private static final int LARGEST_SAMPLE = 65_535;

    private Netpbm() {}

    static Builtin find(String name) {
        return switch (name) {
            case "_readNetpbm" ->
                call -> read(
                        call.value(0) instanceof SacString
                                ? new MemoryStream(FileFunctions.readAll(call, 0))
                                : call.stream(0),
                        call.integer(1));
            case "_writeNetpbm" ->
                call -> {
                    byte[] bytes = encode(call.as(1, ArrayValue.class, "an image"), call.integer(2), call.truth(3));
                    if (call.value(0) instanceof SacString) {
                        FileFunctions.writeAll(call, 0, bytes);
                    } else {
                        call.stream(0).write(bytes);
                    }
                    return null;
                };
            default -> null;
        };
    }

    /** The samples and their greatest value. */
    private static Object[] read(CStream stream, int channels) {
        int kind = stream.read() == 'P' ? stream.read() - '0' : 0;
        int plain = channels == 1 ? 2 : 3;
        if (kind != plain && kind != plain + 3) {
            throw Invocation.error("this is not a " + (channels == 1 ? "PGM" : "PPM") + " image");
        }
        int width = number(stream);
        int height = number(stream);
        int greatest = number(stream);
        int[] shape = channels == 1 ? new int[] {height, width} : new int[] {height, width, channels};
        int count = Shapes.checkedSize(shape, null);
        stream.read();
        // The array grows with what is there, whatever the header claims.
        IntStream.Builder samples = IntStream.builder();
        for (int i = 0; i < count; i++) {
            int sample = kind == plain
                    ? number(stream)
                    : greatest > LARGEST_BYTE ? stream.read() << Byte.SIZE | stream.read() : stream.read();
            if (sample < 0) {
                throw Invocation.error("the image ends after " + i + " of " + count + " samples");
            }
            samples.add(sample);
        }
        return Invocation.several(
                new ArrayValue(shape, new Buffer.Ints(samples.build().toArray())), greatest);
    }

    private static int number(CStream stream) {
        stream.skipSpace();
        while (stream.peek() == '#') {
            stream.read(Integer.MAX_VALUE, '\n');
            stream.skipSpace();
        }
        Long value = new Scanf(stream).integer(10);
        if (value == null || value < 0 || value > Integer.MAX_VALUE) {
            throw Invocation.error("the image is cut short or damaged: a number is missing");
        }
        return value.intValue();
    }

    private static byte[] encode(ArrayValue image, int greatest, boolean isBinary) {
        int[] shape = image.shape();
        int[] samples = ((Buffer.Ints) image.buffer()).read();
        if (greatest < 1 || greatest > LARGEST_SAMPLE) {
            throw Invocation.error(
                    "the greatest value of an image must be from 1 to " + LARGEST_SAMPLE + ", not " + greatest);
        }
        int row = shape.length == 2 ? shape[1] : shape[1] * shape[2];
        StringBuilder text = new StringBuilder(
                "P" + (shape.length + (isBinary ? 3 : 0)) + "\n" + shape[1] + " " + shape[0] + "\n" + greatest + "\n");
        for (int i = 0; i < samples.length; i++) {
            if (!isBinary) {
                text.append(samples[i]).append((i + 1) % row == 0 ? '\n' : ' ');
                continue;
            }
            if (greatest > LARGEST_BYTE) {
                text.append((char) (samples[i] >> Byte.SIZE & LARGEST_BYTE));
            }
            text.append((char) (samples[i] & LARGEST_BYTE));
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
