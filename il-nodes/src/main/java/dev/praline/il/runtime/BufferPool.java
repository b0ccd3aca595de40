package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/**
 * Remembers a few dead buffers for reuse, so that a time-stepping loop allocates nothing. It holds them weakly: a buffer
 * that no later array fits would otherwise survive a collection, and fill the old generation.
 */
public final class BufferPool {
    /** Shorter buffers are cheaper to allocate anew. */
    public static final int SHORTEST = 256;

    private static final int MOST_BUFFERS = 64;

    private final Deque<WeakReference<Buffer>> dead = new ArrayDeque<>();

    /** A buffer with one holder, whose elements are unspecified. */
    @TruffleBoundary
    public Buffer take(ScalarType type, int length, Node at) {
        for (Iterator<WeakReference<Buffer>> newestFirst = dead.iterator();
                length >= SHORTEST && newestFirst.hasNext(); ) {
            Buffer buffer = newestFirst.next().get();
            if (buffer == null) {
                newestFirst.remove();
            } else if (buffer.type() == type && buffer.length() == length) {
                newestFirst.remove();
                buffer.retain();
                buffer.setBeingUpdated(false);
                return buffer;
            }
        }
        try {
            return Buffer.allocate(type, length);
        } catch (OutOfMemoryError full) {
            throw GuestError.format(at, "out of memory for an array of %d elements", length);
        }
    }

    /** Takes one holder away from a buffer. */
    public void release(Buffer buffer) {
        if (buffer.release() && buffer.length() >= SHORTEST) {
            keep(buffer);
        }
    }

    /** The same, for the pool of the current context. */
    @TruffleBoundary
    public static void releaseToCurrent(Buffer buffer) {
        RunContext.current().pool().release(buffer);
    }

    @TruffleBoundary
    public static Buffer takeFromCurrent(ScalarType type, int length, Node at) {
        return RunContext.current().pool().take(type, length, at);
    }

    @TruffleBoundary
    private void keep(Buffer buffer) {
        if (buffer.residence() != null) {
            buffer.residence().discard();
        }
        dead.addFirst(new WeakReference<>(buffer));
        if (dead.size() > MOST_BUFFERS) {
            dead.removeLast();
        }
    }
}
