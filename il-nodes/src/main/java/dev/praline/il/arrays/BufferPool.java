package dev.praline.il.arrays;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.GuestError;
import dev.praline.il.runtime.RunContext;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Predicate;

/** Keeps a few dead buffers for reuse, so that a time-stepping loop allocates nothing. */
public final class BufferPool {
    /** Shorter buffers are cheaper to allocate anew. */
    static final int SHORTEST = 256;

    private static final int MOST_BUFFERS = 48;
    private static final long SPARE_BYTES = 16 << 20;

    private final Deque<Buffer> dead = new ArrayDeque<>();

    /** Those that the pool has let go, which may serve until the collector takes them. Fresh pages are slow to get. */
    private final Deque<WeakReference<Buffer>> dropped = new ArrayDeque<>();

    private long bytes;

    /** A buffer with one holder, whose elements are unspecified. */
    @TruffleBoundary
    public Buffer take(ScalarType type, int length, Node at) {
        Buffer used = length >= SHORTEST ? remove(type, length) : null;
        if (used != null) {
            used.retain();
            return used;
        }
        try {
            return Buffer.allocate(type, length);
        } catch (OutOfMemoryError full) {
            if (dead.isEmpty()) {
                throw GuestError.format(at, "out of memory for an array of %d elements", length);
            }
            dead.clear();
            bytes = 0;
            return take(type, length, at);
        }
    }

    /** The newest dead buffer of this kind, or null. */
    private Buffer remove(ScalarType type, int length) {
        Predicate<Buffer> fits = buffer -> buffer != null && buffer.type() == type && buffer.length() == length;
        Buffer kept = removeFirst(dead, Function.identity(), fits);
        if (kept == null) {
            return removeFirst(dropped, WeakReference::get, fits);
        }
        bytes -= bytesOf(kept);
        return kept;
    }

    private static <T> Buffer removeFirst(Deque<T> entries, Function<T, Buffer> bufferOf, Predicate<Buffer> fits) {
        for (Iterator<T> all = entries.iterator(); all.hasNext(); ) {
            Buffer buffer = bufferOf.apply(all.next());
            if (fits.test(buffer)) {
                all.remove();
                return buffer;
            }
        }
        return null;
    }

    /** Takes one holder away from a buffer. */
    public void release(Buffer buffer) {
        if (buffer.release() && buffer.length() >= SHORTEST) {
            keep(buffer);
        }
    }

    /** The same, for the pool of the current context, which is looked up only if the buffer is dead. */
    static void releaseToCurrent(Buffer buffer) {
        if (buffer.release() && buffer.length() >= SHORTEST) {
            keepInCurrent(buffer);
        }
    }

    @TruffleBoundary
    private static void keepInCurrent(Buffer buffer) {
        RunContext.current().pool().keep(buffer);
    }

    @TruffleBoundary
    static Buffer takeFromCurrent(ScalarType type, int length, Node at) {
        return RunContext.current().pool().take(type, length, at);
    }

    @TruffleBoundary
    private void keep(Buffer buffer) {
        if (buffer.residence() != null) {
            buffer.residence().discard();
        }
        dead.addFirst(buffer);
        bytes += bytesOf(buffer);
        long largest = 0;
        for (Buffer other : dead) {
            largest = Math.max(largest, bytesOf(other));
        }
        while (dead.size() > MOST_BUFFERS || bytes > 3 * largest + SPARE_BYTES) {
            Buffer oldest = dead.removeLast();
            bytes -= bytesOf(oldest);
            dropped.addFirst(new WeakReference<>(oldest));
            if (dropped.size() > MOST_BUFFERS) {
                dropped.removeLast();
            }
        }
    }

    private static long bytesOf(Buffer buffer) {
        return (long) buffer.length() * buffer.type().bytes();
    }
}
