package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.il.errors.GuestError;
import dev.praline.kernels.array.ArrayPrinter;
import dev.praline.kernels.array.ArrayProgram;
import dev.praline.kernels.host.Launching;
import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.Host;
import dev.praline.kernels.runtime.Scheduler;
import dev.praline.kernels.runtime.SchedulerSettings;
import dev.praline.kernels.runtime.Schedulers;
import dev.praline.kernels.runtime.Traffic;
import java.util.Arrays;

/** A context's way to the devices: the options that concern them, and its scheduler. */
public final class KernelTier {
    private final RunState run;
    private final DeviceKind device;
    private final boolean enabled;
    private final boolean forced;
    private final boolean explaining;
    private final int threads;
    private Scheduler scheduler;

    KernelTier(RunState run) {
        this.run = run;
        String name = run.option(PralineOptions.DEVICE);
        enabled = !name.equals("truffle");
        device = Arrays.stream(DeviceKind.values())
                .filter(kind -> kind.label().equals(enabled ? name : "cpu"))
                .findFirst()
                .orElseThrow(() -> GuestError.at(null, "there is no device named '" + name + "'"));
        forced = enabled && (device != DeviceKind.AUTO || run.option(PralineOptions.EMIT) != Emit.NOTHING);
        explaining = run.option(PralineOptions.EXPLAIN);
        int wanted = run.option(PralineOptions.THREADS);
        threads = !run.env.isCreateThreadAllowed()
                ? 1
                : wanted > 0 ? wanted : Runtime.getRuntime().availableProcessors();
    }

    /** False under {@code --device=truffle}. */
    public boolean isEnabled() {
        return enabled;
    }

    /** Whether every loop that can be a kernel must be one, however small. */
    public boolean isForced() {
        return forced;
    }

    /** Whether hot sequential loops and recursions may leave the Truffle tier. */
    public boolean compilesSequentialCode() {
        return enabled && run.option(PralineOptions.COMPILE_SEQUENTIAL);
    }

    /** Which of the parallel loops of a compiled program become kernels. */
    public Launching launching() {
        if (run.option(PralineOptions.EMIT) != Emit.NOTHING
                || (device != DeviceKind.AUTO && device != DeviceKind.CPU)) {
            return Launching.ALWAYS;
        }
        return forced ? Launching.WHEN_LARGE_OR_SINGLE : Launching.WHEN_LARGE;
    }

    /** Prints an array program, if that is what {@code praline emit} asks for. */
    public void emit(ArrayProgram program) {
        if (run.option(PralineOptions.EMIT) == Emit.ARRAY) {
            run.emitted.print(ArrayPrinter.print(program) + "\n");
        }
    }

    public boolean isExplaining() {
        return explaining;
    }

    /** How many threads may work at once, the caller's included. */
    public int threads() {
        return threads;
    }

    /** The one scheduler of the context. A {@link DeviceException} from it becomes an error of the program. */
    @TruffleBoundary
    public synchronized Scheduler scheduler() {
        if (scheduler == null) {
            EmitListener listener = new EmitListener(run.option(PralineOptions.EMIT), run.emitted);
            scheduler = Schedulers.create(new SchedulerSettings(device, threads, new ContextHost(), listener));
        }
        return scheduler;
    }

    /** A device that was asked for by name must be there, whether or not the program has work for it. */
    void requireDevice() {
        if ((device != DeviceKind.AUTO && device != DeviceKind.CPU)
                || run.option(PralineOptions.EMIT) == Emit.SCHEDULE) {
            scheduler();
        }
    }

    synchronized void close() {
        if (scheduler != null) {
            Traffic traffic = scheduler.traffic();
            if (explaining) {
                run.err()
                        .print("kernel launches: %d; uploads: %d (%d bytes); downloads: %d (%d bytes)\n"
                                .formatted(
                                        traffic.launches(),
                                        traffic.uploads(),
                                        traffic.bytesUploaded(),
                                        traffic.downloads(),
                                        traffic.bytesDownloaded()));
            }
            scheduler.close();
            scheduler = null;
            run.flush();
        }
    }

    private final class ContextHost implements Host {
        private final Node location = RootNode.createConstantNode(Nothing.VALUE);

        @Override
        public Thread newThread(Runnable work) {
            if (!run.env.isCreateThreadAllowed()) {
                return null;
            }
            // Kernels touch no guest state, so their threads need not enter the context.
            Thread worker = run.env.createSystemThread(work);
            worker.setDaemon(true);
            return worker;
        }

        @Override
        public void poll() {
            TruffleSafepoint.poll(location);
        }
    }
}
