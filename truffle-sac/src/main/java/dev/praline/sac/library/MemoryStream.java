package dev.praline.sac.library;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/** Reads from a string or a command's output, or collects a command's input. */
final class MemoryStream extends CStream {
    private final byte[] input;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final Consumer<byte[]> receiver;
    private int position;

    MemoryStream(byte[] input) {
        this.input = input;
        this.receiver = null;
    }

    /** @param receiver gets all that was written, when the stream is closed */
    MemoryStream(Consumer<byte[]> receiver) {
        this.input = new byte[0];
        this.receiver = receiver;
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

    int consumed() {
        return position - pushedBack();
    }
}
