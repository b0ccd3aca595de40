package dev.praline.il.memory;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.kernels.runtime.Buffer;
import java.util.Optional;

/**
 * A run of bytes: a variable, a stack slot, a static, a heap block, or the empty one that stands for a function. Once
 * a kernel has used it, its newest contents may be in a typed buffer until scalar code asks for the bytes.
 */
public final class ByteRegion {
    /** What may be done with a region. */
    public enum Kind {
        VARIABLE,
        CONSTANT,
        HEAP
    }

    public static final int LARGEST = Integer.MAX_VALUE - 8;

    /** Fills the unused slots of the table. */
    static final ByteRegion NOWHERE = new ByteRegion(new byte[0], Kind.CONSTANT, null);

    /** While this holds, compiled loads and stores do not look at the flags below. */
    private static final Assumption NO_BUFFERS = Assumption.create("no kernel has used a region");

    final Kind kind;
    final AddressableFunction routine;
    /** The address of its first byte, or 0 while it is not in the table. */
    long base;
    /** Holds until the region is released. It is made when a node first caches the region. */
    Assumption alive;

    private final byte[] bytes;
    /** Is made when a kernel first uses the region, as most regions are small and short-lived. */
    private KeptBuffers kept;

    private boolean hasCurrentBuffer;
    private boolean bytesOutdated;

    ByteRegion(byte[] bytes, Kind kind, AddressableFunction routine) {
        this.bytes = bytes;
        this.kind = kind;
        this.routine = routine;
    }

    int size() {
        return bytes.length;
    }

    /** The bytes, which must not be kept across a launch. */
    byte[] forReading() {
        if (!NO_BUFFERS.isValid() && bytesOutdated) {
            writeBack();
        }
        return bytes;
    }

    /** The bytes, which must not be kept across a launch. */
    byte[] forWriting() {
        if (!NO_BUFFERS.isValid() && hasCurrentBuffer) {
            outdateBuffers();
        }
        return bytes;
    }

    @TruffleBoundary
    private synchronized void writeBack() {
        if (bytesOutdated) {
            kept.writeBack();
            bytesOutdated = false;
        }
    }

    @TruffleBoundary
    private synchronized void outdateBuffers() {
        writeBack();
        kept.outdateAll();
        hasCurrentBuffer = false;
    }

    /** The contents as elements, which are copied only if the region has no such buffer that is up to date. */
    synchronized Buffer buffer(KeptBuffers.Layout layout) {
        if (kept == null) {
            NO_BUFFERS.invalidate();
            kept = new KeptBuffers(bytes);
        }
        if (!kept.isCurrent(layout)) {
            writeBack();
            kept.refresh(layout);
            hasCurrentBuffer = true;
        }
        return kept.buffer(layout);
    }

    /** The buffer of the layout must be up to date. */
    synchronized void beforeStoresTo(KeptBuffers.Layout layout) {
        kept.outdateAllBut(layout);
        bytesOutdated = true;
    }

    synchronized boolean hasCurrent(KeptBuffers.Layout layout) {
        return hasCurrentBuffer && kept.isCurrent(layout);
    }

    boolean areBytesOutdated() {
        return bytesOutdated;
    }

    /** The layout of a buffer, if it is one of this region's. */
    synchronized Optional<KeptBuffers.Layout> layoutOf(Buffer buffer) {
        return kept == null ? Optional.empty() : kept.layoutOf(buffer);
    }
}
