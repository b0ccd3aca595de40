package dev.praline.caiman.scheduler;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.DeviceInfo;
import dev.praline.kernels.device.GridKernel;
import dev.praline.kernels.device.Segments;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.Traffic;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Runs kernels on a device with memory of its own. An array goes there when a kernel needs it, and comes back only
 * when the host reads it. Any thread may call.
 */
final class Offloader implements Queue, AutoCloseable {
    /** More submissions than this would only pile up in the driver. */
    private static final int MOST_IN_FLIGHT = 64;

    final DeviceKind kind;
    private final Device device;
    private final Trace trace;
    private final DeviceHeap heap;
    private final Scratch scratch;
    private final Deque<Fence> inFlight = new ArrayDeque<>();
    private long uploads;
    private long bytesUploaded;
    private long downloads;
    private long bytesDownloaded;
    private long launches;

    Offloader(DeviceKind kind, Device device, Trace trace) {
        this.kind = kind;
        this.device = device;
        this.trace = trace;
        heap = new DeviceHeap(this, device);
        scratch = new Scratch(device);
    }

    DeviceInfo info() {
        return device.info();
    }

    synchronized Optional<Offloaded> compile(Kernel kernel, GridKernel grid) {
        return device.compile(grid).map(program -> new Offloaded(kernel, grid, program));
    }

    boolean hasRoomFor(Buffer[] buffers) {
        return heap.holds(buffers);
    }

    /** How many bytes must move before a kernel can use the buffers in the given place. */
    long bytesToMove(Buffer[] buffers, Place target) {
        long bytes = 0;
        for (Buffer buffer : buffers) {
            Mirror mirror = heap.find(buffer);
            Mirror.Newest newest = mirror == null ? Mirror.Newest.HOST : mirror.newest;
            bytes += newest == (target.isHost() ? Mirror.Newest.DEVICE : Mirror.Newest.HOST)
                    ? Segments.bytes(buffer)
                    : 0;
        }
        return bytes;
    }

    /** It waits only if the kernel has results or checks. There is at least one point. */
    synchronized Outcome launch(Offloaded code, Accesses accesses, int points, long[] scalars, Buffer[] buffers) {
        int items = code.items(points, scalars);
        List<Integer> lengths = code.scratchLengths(items, scalars);
        Mirror[] mirrors = heap.mirror(buffers);
        Device.Memory[] arrays = new Device.Memory[code.grid().arrays().size()];
        Encoder encoder = new Encoder(this);
        trace.beginEncoding(mirrors);
        for (int position = 0; position < arrays.length; position++) {
            int extra = position - mirrors.length;
            if (extra >= 0) {
                arrays[position] =
                        scratch.get(extra, code.grid().arrays().get(position).element(), lengths.get(extra));
            } else {
                arrays[position] = mirrors[position].memory;
                encodeArgument(encoder, mirrors[position]);
            }
        }
        if (code.grid().failures().isPresent()) {
            encoder.encode(() -> device.clear(arrays[arrays.length - 2]));
        }
        long[] all = Arrays.copyOf(scalars, scalars.length + 2);
        all[scalars.length] = items;
        all[scalars.length + 1] = points;
        encoder.encode(() -> code.program().launch(items, all, arrays));
        inFlight.add(encoder.submit());
        launches++;
        for (int position = 0; position < mirrors.length; position++) {
            if (accesses.stores(position)) {
                mirrors[position].newest = Mirror.Newest.DEVICE;
            }
        }
        trace.submit(code.kernel(), accesses, mirrors);
        if (inFlight.size() > MOST_IN_FLIGHT) {
            syncAll();
        }
        return outcome(code, items, arrays);
    }

    private void encodeArgument(Encoder encoder, Mirror mirror) {
        encoder.take(mirror);
        if (mirror.newest != Mirror.Newest.HOST) {
            return;
        }
        mirror.newest = Mirror.Newest.BOTH;
        // A new result is all zeros, and those the device can make itself.
        if (Segments.isZero(mirror.host)) {
            encoder.encode(() -> device.clear(mirror.memory));
            trace.clear(mirror);
        } else {
            encoder.encode(() -> device.upload(mirror.host, mirror.memory));
            trace.upload(mirror);
            uploads++;
            bytesUploaded += Segments.bytes(mirror.host);
        }
    }

    private Outcome outcome(Offloaded code, int items, Device.Memory[] arrays) {
        Optional<GridKernel.Failures> failures = code.grid().failures();
        if (failures.isPresent()
                && fetch(arrays[arrays.length - 2], ScalarType.I32, 1).bitsAt(0) != 0) {
            Buffer records = fetch(
                    arrays[arrays.length - 1],
                    ScalarType.I64,
                    items * failures.get().width());
            return failures.get().first(((Buffer.Longs) records).read());
        }
        List<Kernel.Reduction> reductions = code.kernel().reductions();
        long[] partials = new long[items * reductions.size()];
        for (int column = 0; column < reductions.size(); column++) {
            Device.Memory array = arrays[code.kernel().arrays().size() + column];
            Buffer fetched = fetch(array, reductions.get(column).variable().type(), items);
            for (int item = 0; item < items; item++) {
                partials[item * reductions.size() + column] = fetched.bitsAt(item);
            }
        }
        return new Outcome.Completed(kind.label(), Operations.reduce(reductions, partials));
    }

    private Buffer fetch(Device.Memory array, ScalarType element, int length) {
        syncAll();
        Buffer fetched = Buffer.allocate(element, length);
        device.download(array, fetched);
        return fetched;
    }

    synchronized void download(Mirror mirror) {
        if (mirror.newest != Mirror.Newest.DEVICE) {
            return;
        }
        if (mirror.stage() != Stage.READY) {
            syncAll();
        }
        device.download(mirror.memory, mirror.host);
        mirror.newest = Mirror.Newest.BOTH;
        trace.download(mirror);
        downloads++;
        bytesDownloaded += Segments.bytes(mirror.host);
    }

    synchronized void syncAll() {
        while (!inFlight.isEmpty()) {
            inFlight.remove().sync();
            trace.sync();
        }
    }

    @Override
    public void flush() {
        device.flush();
    }

    @Override
    public void finish() {
        device.finish();
    }

    synchronized Traffic traffic() {
        return new Traffic(launches, uploads, bytesUploaded, downloads, bytesDownloaded);
    }

    @Override
    public synchronized void close() {
        try (device) {
            syncAll();
            heap.evictAll();
            scratch.release();
        }
    }
}
