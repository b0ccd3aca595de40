package dev.praline.il.memory;

import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The typed copies of one region's bytes that kernels have used, and which of them are up to date. */
final class KeptBuffers {
    /** The region as elements of a type, the first of which starts after {@code skipped} bytes. */
    record Layout(ScalarType type, int skipped) {
        int length(int regionBytes) {
            return Math.max(0, regionBytes - skipped) / type.bytes();
        }
    }

    private final byte[] bytes;
    private final Map<Layout, Buffer> buffers = new HashMap<>();

    /** While the region's bytes are out of date, this has exactly one member. */
    private final Set<Layout> current = new HashSet<>();

    KeptBuffers(byte[] bytes) {
        this.bytes = bytes;
    }

    boolean isCurrent(Layout layout) {
        return current.contains(layout);
    }

    Buffer buffer(Layout layout) {
        return buffers.get(layout);
    }

    Optional<Layout> layoutOf(Buffer buffer) {
        return buffers.keySet().stream()
                .filter(layout -> buffers.get(layout) == buffer)
                .findAny();
    }

    /** Fills the buffer of a layout from the bytes. */
    void refresh(Layout layout) {
        Buffer buffer = buffers.computeIfAbsent(layout, key -> Buffer.allocate(key.type, key.length(bytes.length)));
        Transfers.fill(buffer, part(layout));
        current.add(layout);
    }

    /** Brings the bytes up to date from the buffer that was last stored to. */
    void writeBack() {
        Layout newest = current.iterator().next();
        Transfers.drain(buffers.get(newest), part(newest));
    }

    private MemorySegment part(Layout layout) {
        return MemorySegment.ofArray(bytes)
                .asSlice(layout.skipped, (long) layout.length(bytes.length) * layout.type.bytes());
    }

    void outdateAll() {
        current.clear();
    }

    void outdateAllBut(Layout layout) {
        current.clear();
        current.add(layout);
    }
}
