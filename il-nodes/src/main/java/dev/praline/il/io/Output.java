package dev.praline.il.io;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.errors.GuestError;
import dev.praline.il.errors.GuestExit;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** A buffered stream that any thread may write to; each write stays in one piece. */
public final class Output {
    /** What a shell reports for a program that SIGPIPE ended. */
    private static final int CLOSED_PIPE = 141;

    private final OutputStream stream;
    private final boolean lineBuffered;
    private final byte[] buffer = new byte[8192];
    private int size;
    private boolean hasFlushedBytes;

    public Output(OutputStream stream, boolean lineBuffered) {
        this.stream = stream;
        this.lineBuffered = lineBuffered;
    }

    @TruffleBoundary
    public synchronized void writeByte(int value) {
        if (size == buffer.length) {
            flush();
        }
        buffer[size++] = (byte) value;
        if (lineBuffered && value == '\n') {
            flush();
        }
    }

    @TruffleBoundary
    public synchronized void write(byte[] bytes) {
        for (int from = 0; from < bytes.length; ) {
            if (size == buffer.length) {
                flush();
            }
            int count = Math.min(bytes.length - from, buffer.length - size);
            System.arraycopy(bytes, from, buffer, size, count);
            size += count;
            from += count;
        }
        if (lineBuffered && size > 0 && buffer[size - 1] == '\n') {
            flush();
        }
    }

    /** Writes text as UTF-8. */
    @TruffleBoundary
    public void print(String text) {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Whether nothing has ever been written. */
    public synchronized boolean isUnused() {
        return size == 0 && !hasFlushedBytes;
    }

    /** If the reader has gone, this ends the program quietly. */
    @TruffleBoundary
    public synchronized void flush() {
        int count = size;
        size = 0;
        try {
            if (count > 0) {
                hasFlushedBytes = true;
                stream.write(buffer, 0, count);
                stream.flush();
            }
        } catch (IOException failure) {
            String reason = String.valueOf(failure.getMessage());
            if (reason.contains("pipe") || reason.contains("closed")) {
                throw new GuestExit(CLOSED_PIPE);
            }
            throw GuestError.at(null, "cannot write the output: " + reason);
        }
    }
}
