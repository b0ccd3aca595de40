package dev.praline.sac.library;

import dev.praline.sac.values.Handle;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;

/** A stream as C's {@code FILE} is one: bytes that can be pushed back, and a flag for having met the end. */
abstract sealed class CStream extends Handle permits TerminalStream, FileStream, MemoryStream {
    private final Deque<Integer> pushedBack = new ArrayDeque<>();
    private boolean metEnd;

    /** The next byte, or -1. */
    abstract int next();

    abstract void write(byte[] bytes);

    void flush() {}

    void close() {}

    final int read() {
        int value = pushedBack.isEmpty() ? next() : pushedBack.pop();
        metEnd |= value < 0;
        return value;
    }

    final void unread(int value) {
        if (value >= 0) {
            pushedBack.push(value);
            metEnd = false;
        }
    }

    final int peek() {
        int value = read();
        unread(value);
        return value;
    }

    final boolean hasMetEnd() {
        return metEnd;
    }

    final int pushedBack() {
        return pushedBack.size();
    }

    final void forgetInput() {
        pushedBack.clear();
        metEnd = false;
    }

    /** At most so many bytes, ending after the first that is {@code last}. */
    final byte[] read(int most, int last) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int count = 0, value = 0; count < most && (count == 0 || value != last); count++) {
            value = read();
            if (value < 0) {
                break;
            }
            bytes.write(value);
        }
        return bytes.toByteArray();
    }

    final void skipSpace() {
        while (Scanf.isSpace(peek())) {
            read();
        }
    }

    /** After any space, at most so many bytes that are none. */
    final byte[] word(int most) {
        skipSpace();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (bytes.size() < most && peek() >= 0 && !Scanf.isSpace(peek())) {
            bytes.write(read());
        }
        return bytes.toByteArray();
    }
}
