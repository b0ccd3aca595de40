package dev.praline.kernels.host;

import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.External;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceException;
import java.util.Arrays;

/** One run of a host program. Generated code uses the fields and methods by name. */
final class HostRun {
    private static final int CALLS_BETWEEN_POLLS = 1 << 14;

    /** A part shorter than this is copied, which is quick and lets the whole go. */
    private static final int SHORTEST_VIEW = 64;

    /** The results of the function that has just returned. */
    final long[] scalars;

    final Buffer[] arrays;

    /** The variables that the {@link LoopMethod} which has just returned has changed. */
    final long[] changed;

    final int mostCalls;
    private final Linkage linkage;
    private final HostServices services;
    private int callsToPoll = CALLS_BETWEEN_POLLS;

    HostRun(Linkage linkage, HostServices services, int mostCalls) {
        this.linkage = linkage;
        this.services = services;
        this.mostCalls = mostCalls;
        scalars = new long[linkage.mostScalarResults];
        changed = new long[linkage.mostChanged];
        arrays = new Buffer[linkage.mostArrayResults];
    }

    void poll() {
        services.poll();
    }

    /** @param callsLeft how many more calls may be open */
    void enter(int callsLeft) {
        if (callsLeft < 0 || --callsToPoll == 0) {
            interruptCall(callsLeft);
        }
    }

    private void interruptCall(int callsLeft) {
        if (callsLeft < 0) {
            throw new StackOverflowError();
        }
        callsToPoll = CALLS_BETWEEN_POLLS;
        services.poll();
    }

    static FailedCheck fail(int site, long[] details) {
        return new FailedCheck(site, Arrays.stream(details).boxed().toList());
    }

    static FailedCheck leave(FailedCheck failure, HostRun run, int call) {
        failure.leave(run.linkage.calls.get(call));
        return failure;
    }

    static DeviceException declined() {
        return new DeviceException("no device can run this loop");
    }

    LaunchSite site(int number) {
        return linkage.sites.get(number);
    }

    boolean launch(LaunchSite site) {
        return site.launch(services);
    }

    Buffer constant(int number) {
        Buffer buffer = linkage.constants.get(number);
        buffer.retain();
        return buffer;
    }

    External external(int number) {
        return linkage.externals.get(number);
    }

    Buffer allocate(ScalarType element, int length) {
        return services.allocate(element, length);
    }

    void release(Buffer buffer) {
        services.release(buffer);
    }

    Buffer reserve(Buffer buffer, int start, int used, int needed) {
        if (buffer.isShared()) {
            Buffer copy = moved(buffer, start, used, needed);
            copy.setBeingUpdated(needed == used);
            return copy;
        }
        // Growing by half makes a series of appends cost as much as its last.
        return needed <= buffer.length() - start
                ? buffer
                : moved(buffer, start, used, (int) Math.min(Extents.MOST_ELEMENTS, needed + needed / 2L));
    }

    Buffer unshare(Buffer buffer) {
        return reserve(buffer, 0, buffer.length(), buffer.length());
    }

    Buffer narrow(Buffer buffer, int start, int length) {
        boolean hindersUpdates = buffer.isShared() && buffer.isBeingUpdated() && length < buffer.length() / 2;
        return length < SHORTEST_VIEW || hindersUpdates ? moved(buffer, start, length, length) : buffer;
    }

    private Buffer moved(Buffer buffer, int start, int used, int length) {
        Buffer copy = services.allocate(buffer.type(), length);
        buffer.copyTo(start, copy, 0, used);
        services.release(buffer);
        return copy;
    }
}
