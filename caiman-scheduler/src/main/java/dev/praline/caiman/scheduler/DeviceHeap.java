package dev.praline.caiman.scheduler;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.Segments;
import dev.praline.kernels.runtime.Buffer;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Objects;

/** The mirrors on one device. It releases those whose buffers have died, and evicts others when room is short. */
final class DeviceHeap {
    /** The rest is left for the driver, and for the scratch arrays of launches. */
    private static final double USABLE_SHARE = 0.8;

    /** Small arrays can die faster than the garbage collector notices, so their number is limited too. */
    static final int MOST_ARRAYS = 1024;

    private final Offloader offloader;
    private final Device device;
    private final long capacity;
    private final ReferenceQueue<Buffer> deaths = new ReferenceQueue<>();
    /** The least recently used is first. */
    private final LinkedHashSet<Mirror> mirrors = new LinkedHashSet<>();

    private long used;

    DeviceHeap(Offloader offloader, Device device) {
        this.offloader = offloader;
        this.device = device;
        capacity = (long) (USABLE_SHARE * (double) device.info().memoryBytes());
    }

    /** Whether the buffers can be on the device at the same time. */
    boolean holds(Buffer[] buffers) {
        long total = 0;
        for (Buffer buffer : new HashSet<>(Arrays.asList(buffers))) {
            if (Segments.bytes(buffer) > device.info().largestArrayBytes()) {
                return false;
            }
            total += Segments.bytes(buffer);
        }
        return total <= capacity;
    }

    /** The buffer's mirror here, or null. */
    Mirror find(Buffer buffer) {
        return buffer.residence() instanceof Mirror mirror && mirror.belongsTo(offloader) ? mirror : null;
    }

    /** The mirrors of buffers that it {@link #holds}. */
    Mirror[] mirror(Buffer[] buffers) {
        for (Reference<? extends Buffer> dead; (dead = deaths.poll()) != null; ) {
            release(((Mirror.Owner) dead).mirror());
        }
        // Those of this launch go last, so that they are not evicted for each other.
        Arrays.stream(buffers).map(this::find).filter(Objects::nonNull).forEach(mirrors::addLast);
        return Arrays.stream(buffers).map(this::mirror).toArray(Mirror[]::new);
    }

    private Mirror mirror(Buffer buffer) {
        Mirror mirror = find(buffer);
        if (mirror == null) {
            if (buffer.residence() != null) {
                buffer.residence().beforeHostWrite();
            }
            long bytes = Segments.bytes(buffer);
            while (used + bytes > capacity || mirrors.size() >= MOST_ARRAYS) {
                evict(mirrors.getFirst());
            }
            mirror = new Mirror(offloader, buffer, device.allocate(buffer.type(), buffer.length()), deaths);
            buffer.setResidence(mirror);
            mirrors.add(mirror);
            used += bytes;
        }
        return mirror;
    }

    private void evict(Mirror mirror) {
        if (!mirror.owner.refersTo(null)) {
            mirror.beforeHostRead();
        }
        release(mirror);
    }

    private void release(Mirror mirror) {
        if (mirrors.remove(mirror)) {
            used -= Segments.bytes(mirror.host);
            mirror.release();
        }
    }

    /** Brings home what is still alive, because a host program may keep an array after its context. */
    void evictAll() {
        while (!mirrors.isEmpty()) {
            evict(mirrors.getFirst());
        }
    }
}
