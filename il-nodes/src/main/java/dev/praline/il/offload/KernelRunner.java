package dev.praline.il.offload;

import dev.praline.il.runtime.KernelTier;
import dev.praline.kernels.fuse.KernelCall;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;

/** The one place where the kernels of offered loops reach the scheduler. Each is prepared at its first launch. */
final class KernelRunner {
    private final KernelTier tier;
    private final Map<Kernel, PreparedKernel> prepared = Collections.synchronizedMap(new IdentityHashMap<>());

    KernelRunner(KernelTier tier) {
        this.tier = tier;
    }

    Outcome launch(KernelCall call) {
        return prepared.computeIfAbsent(
                        call.kernel(), kernel -> tier.scheduler().prepare(kernel))
                .launch(call.scalars(), call.buffers());
    }
}
