package dev.praline.caiman.scheduler;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Uses;
import java.util.BitSet;

/** Which of a kernel's array parameters it loads from and stores to, by position. */
final class Accesses {
    private final BitSet loaded = new BitSet();
    private final BitSet stored = new BitSet();

    Accesses(Kernel kernel) {
        Uses uses = Uses.of(kernel.body());
        for (int position = 0; position < kernel.arrays().size(); position++) {
            loaded.set(position, uses.loaded().contains(kernel.arrays().get(position)));
            stored.set(position, uses.stored().contains(kernel.arrays().get(position)));
        }
    }

    boolean loads(int position) {
        return loaded.get(position);
    }

    boolean stores(int position) {
        return stored.get(position);
    }
}
