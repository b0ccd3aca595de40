package dev.praline.il.io;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.errors.GuestError;
import java.io.IOException;
import java.io.InputStream;

/** Standard input. Pending output is flushed before the program waits, so that prompts appear. */
public final class Input {
    private final InputStream stream;
    private final Output prompts;
    private final byte[] buffer = new byte[8192];
    private int position;
    private int size;

    public Input(InputStream stream, Output prompts) {
        this.stream = stream;
        this.prompts = prompts;
    }

    /** The next byte, or -1 at the end. */
    @TruffleBoundary
    public synchronized int read() {
        int next = peek();
        position += next < 0 ? 0 : 1;
        return next;
    }

    /** The byte that {@link #read} will give next. */
    @TruffleBoundary
    public synchronized int peek() {
        if (position == size) {
            prompts.flush();
            position = 0;
            try {
                size = Math.max(0, stream.read(buffer));
            } catch (IOException failure) {
                size = 0;
                throw GuestError.at(null, "cannot read the input: " + failure.getMessage());
            }
        }
        return position < size ? buffer[position] & 0xFF : -1;
    }
}
