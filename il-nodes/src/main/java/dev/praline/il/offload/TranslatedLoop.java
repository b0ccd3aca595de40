package dev.praline.il.offload;

import dev.praline.kernels.fuse.Footprint;
import dev.praline.kernels.fuse.KernelCall;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Workload;
import dev.praline.kernels.runtime.Buffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A loop's kernel in one context, with what has been worked out about it for all of its launches. */
final class TranslatedLoop {
    final OfferedLoop offered;
    final LoopKernel code;
    final Workload workload;

    /** The positions of the array parameters that it stores to. */
    final List<Integer> stored;

    private volatile Optional<Footprint> latest = Optional.empty();

    TranslatedLoop(OfferedLoop offered) {
        this.offered = offered;
        code = offered.translator().get();
        Kernel kernel = code.kernel();
        workload = new Workload(kernel);
        Set<ArrayVar> targets = Uses.of(kernel.body()).stored();
        stored = IntStream.range(0, kernel.arrays().size())
                .filter(position -> targets.contains(kernel.arrays().get(position)))
                .boxed()
                .toList();
    }

    boolean defersStores() {
        return code.stores() instanceof LoopKernel.Deferred;
    }

    List<Buffer> storedBy(KernelCall call) {
        return stored.stream().map(position -> call.buffers()[position]).toList();
    }

    Footprint footprint(long[] scalars) {
        Footprint footprint =
                latest.map(known -> known.with(scalars)).orElseGet(() -> new Footprint(code.kernel(), scalars));
        latest = Optional.of(footprint);
        return footprint;
    }
}
