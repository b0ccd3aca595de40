package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.values.SacString;
import java.nio.charset.StandardCharsets;

/** The PGM and PPM formats, plain and binary. */
final class Netpbm {
    static final int LARGEST_BYTE = 255;
    static final int LARGEST_SAMPLE = 65_535;

    private Netpbm() {}

    static Builtin find(String name) {
        return switch (name) {
            case "_readNetpbm" -> Netpbm::read;
            case "_readPgmHeader" ->
                call -> {
                    NetpbmReader.Header header = new NetpbmReader(call.stream(0), 1).header();
                    return Invocation.several(header.width(), header.height(), header.greatest(), header.isBinary());
                };
            case "_readPgmSamples" ->
                call -> new NetpbmReader(call.stream(0), 1)
                        .samples(new NetpbmReader.Header(
                                call.integer(1), call.integer(2), call.integer(3), call.truth(4)));
            case "_writeNetpbm" -> Netpbm::write;
            case "_writePgmSamples" ->
                call -> {
                    call.stream(0).write(samples(call));
                    return null;
                };
            default -> null;
        };
    }

    /** The samples and their greatest value. */
    private static Object[] read(Invocation call) {
        CStream stream = call.value(0) instanceof SacString
                ? new MemoryStream("'" + call.text(0) + "'", FileFunctions.readAll(call, 0))
                : call.stream(0);
        NetpbmReader reader = new NetpbmReader(stream, call.integer(1));
        NetpbmReader.Header header = reader.header();
        return Invocation.several(reader.samples(header), header.greatest());
    }

    private static Object write(Invocation call) {
        byte[] samples = samples(call);
        int[] shape = Shapes.of(call.value(1));
        byte[] header = ("P" + (shape.length + (call.truth(3) ? 3 : 0)) + "\n" + shape[1] + " " + shape[0] + "\n"
                        + call.integer(2) + "\n")
                .getBytes(StandardCharsets.ISO_8859_1);
        if (call.value(0) instanceof SacString) {
            FileFunctions.writeAll(call, 0, header, samples);
        } else {
            call.stream(0).write(header);
            call.stream(0).write(samples);
        }
        return null;
    }

    private static byte[] samples(Invocation call) {
        return encode(call.as(1, ArrayValue.class, "an image"), call.integer(2), call.truth(3));
    }

    private static byte[] encode(ArrayValue image, int greatest, boolean isBinary) {
        int[] shape = image.shape();
        int[] samples = ((Buffer.Ints) image.elements()).read();
        if (greatest < 1 || greatest > LARGEST_SAMPLE) {
            throw Invocation.error(
                    "the greatest value of an image must be from 1 to " + LARGEST_SAMPLE + ", not " + greatest);
        }
        int row = shape.length == 2 ? shape[1] : shape[1] * shape[2];
        StringBuilder text = new StringBuilder();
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
