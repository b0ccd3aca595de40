package dev.praline.sac.library;

import dev.praline.sac.values.SacString;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/** Reads from a string or a command's output, or collects a command's input. */
final class MemoryStream extends CStream {
    private final String name;
    private final byte[] input;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final Consumer<byte[]> receiver;
    private int position;

    MemoryStream(String name, byte[] input) {
        this.name = name;
        this.input = input;
        this.receiver = null;
    }

    /** @param receiver gets all that was written, when the stream is closed */
    MemoryStream(String name, Consumer<byte[]> receiver) {
        this.name = name;
        this.input = new byte[0];
        this.receiver = receiver;
    }

    static MemoryStream of(SacString string) {
        return new MemoryStream("the string", string.bytes());
    }

    @Override
    String name() {
        return name;
    }

    @Override
    int next() {
        return position < input.length ? input[position++] & 0xFF : -1;
    }

    @Override
    void write(byte[] bytes) {
        if (receiver == null) {
            throw Invocation.error("this stream is not open for writing");
        }
        output.writeBytes(bytes);
    }

    @Override
    void close() {
        if (receiver != null) {
            receiver.accept(output.toByteArray());
        }
    }
}
