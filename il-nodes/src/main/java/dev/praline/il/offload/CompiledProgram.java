package dev.praline.il.offload;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.BufferPool;
import dev.praline.il.runtime.CallDepth;
import dev.praline.il.runtime.KernelTier;
import dev.praline.il.runtime.RunContext;
import dev.praline.kernels.array.ArrayProgram;
import dev.praline.kernels.array.Ending;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.array.lower.Lowering;
import dev.praline.kernels.array.passes.ArrayPass;
import dev.praline.kernels.host.HostCode;
import dev.praline.kernels.host.HostServices;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Scheduler;
import java.util.List;

/** An array program on the devices of the current context: through the passes, lowered, and compiled. */
public final class CompiledProgram {
    /** Hears where the parallel loops run. */
    public interface Observer {
        /** @param origins the loop that the kernel was made of, and then those that run inside it */
        void ran(List<Origin> origins, String device, int threads);
    }

    private record Services(KernelTier tier, BufferPool pool, Node location, Observer observer)
            implements HostServices {
        @Override
        public Scheduler scheduler() {
            return tier.scheduler();
        }

        @Override
        public Buffer allocate(ScalarType element, int length) {
            return length < BufferPool.SHORTEST
                    ? Buffer.allocate(element, length)
                    : pool.take(element, length, location);
        }

        @Override
        public void release(Buffer buffer) {
            pool.release(buffer);
        }

        @Override
        public void poll() {
            TruffleSafepoint.poll(location);
        }

        @Override
        public void ran(List<Origin> origins, String device, int threads) {
            observer.ran(origins, device, threads);
        }
    }

    private final HostCode code;
    private final Node location;

    /**
     * Throws {@link Refusal} if the program is too large.
     *
     * @param location where an error is placed that belongs to no check
     */
    public CompiledProgram(ArrayProgram program, Node location, Observer observer) {
        KernelTier tier = RunContext.current().kernels();
        ArrayProgram optimised = ArrayPass.runAll(program);
        tier.emit(optimised);
        Services services = new Services(tier, RunContext.current().pool(), location, observer);
        this.code = HostCode.compile(Lowering.lower(optimised), tier.launching(), services)
                .orElseThrow(() -> new Refusal("its code is larger than a JVM method can be"));
        this.location = location;
    }

    /** As {@link HostCode#run}. */
    public Ending run(long[] scalars, Buffer[] arrays) {
        try {
            return code.run(scalars, arrays, CallDepth.LIMIT);
        } catch (StackOverflowError overflow) {
            throw GuestError.at(location, CallDepth.OVERFLOW);
        }
    }

    /** As {@link HostCode#notLaunched}. */
    public List<Origin> notLaunched() {
        return code.notLaunched();
    }
}
