package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.optimise.Aliasing;
import dev.praline.kernels.optimise.Pipeline;
import dev.praline.kernels.optimise.Plan;
import dev.praline.kernels.runtime.Buffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * The compiled forms of one kernel. Each is made when it is first asked for, and found again without a lock. A form
 * that is too large for the JVM is empty.
 */
final class Forms {
    private record Optimised(Aliasing aliasing, Optional<Form> form) {}

    private final Kernel kernel;
    private final boolean[] stored;
    private final Tuning tuning;
    private volatile Optimised[] optimised = {};
    private volatile boolean hasTriedPlain;
    private Optional<Form> plain = Optional.empty();

    /** @param stored for each array parameter, whether the kernel stores to it */
    Forms(Kernel kernel, boolean[] stored, Tuning tuning) {
        this.kernel = kernel;
        this.stored = stored;
        this.tuning = tuning;
    }

    Optional<Form> plain() {
        if (!hasTriedPlain) {
            compilePlain();
        }
        return plain;
    }

    /** There is one for each way in which the arguments have been the same buffers. */
    Optional<Form> optimised(Buffer[] buffers) {
        Optimised[] known = optimised;
        for (Optimised candidate : known) {
            if (candidate.aliasing.describes(buffers, stored)) {
                return candidate.form;
            }
        }
        optimise(known, Aliasing.of(buffers, stored));
        return optimised(buffers);
    }

    private synchronized void compilePlain() {
        if (!hasTriedPlain) {
            plain = compile(Pipeline.plain(kernel));
            hasTriedPlain = true;
        }
    }

    /** Does nothing if another thread has added a form meanwhile, which may be this one. */
    private synchronized void optimise(Optimised[] known, Aliasing aliasing) {
        if (optimised.length == known.length) {
            int vectorBytes = Math.min(tuning.mostVectorBytes(), VectorUnit.BYTES);
            Optimised[] more = Arrays.copyOf(known, known.length + 1);
            more[known.length] = new Optimised(aliasing, compile(Pipeline.optimised(kernel, aliasing, vectorBytes)));
            optimised = more;
        }
    }

    private Optional<Form> compile(Plan plan) {
        return Compiled.of(plan).map(compiled -> new Form(compiled, tuning.vectors()));
    }
}
