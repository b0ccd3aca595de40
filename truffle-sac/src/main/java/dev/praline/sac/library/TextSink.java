package dev.praline.sac.library;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Text of one character for each byte, which is passed on in pieces so that no array's text is held whole. */
final class TextSink {
    private static final int PIECE = 1 << 16;

    private final StringBuilder pending = new StringBuilder();
    private final Consumer<byte[]> receiver;

    TextSink(Consumer<byte[]> receiver) {
        this.receiver = receiver;
    }

    TextSink append(String text) {
        pending.append(text);
        if (pending.length() >= PIECE) {
            flush();
        }
        return this;
    }

    TextSink spaces(long count) {
        for (long left = count; left > 0; left -= PIECE) {
            append(" ".repeat((int) Math.min(left, PIECE)));
        }
        return this;
    }

    void flush() {
        receiver.accept(pending.toString().getBytes(StandardCharsets.ISO_8859_1));
        pending.setLength(0);
    }
}
