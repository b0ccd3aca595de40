package dev.praline.caiman.scheduler;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.GridKernel;
import dev.praline.kernels.ir.Formula;
import dev.praline.kernels.ir.Kernel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A kernel that is compiled for a device, with the size of grid that suits each launch. */
record Offloaded(Kernel kernel, GridKernel grid, Device.Program program) {
    /** A point's number must still fit an {@code I32} one step after the last. */
    static final int MOST_POINTS = Integer.MAX_VALUE - (1 << 24);

    private static final int MOST_ITEMS = 1 << 24;
    /** Each item's partial result goes to the host. */
    private static final int MOST_REDUCING_ITEMS = 1 << 13;
    /** Each item has a record for its failure. */
    private static final int MOST_CHECKING_ITEMS = 1 << 16;

    private static final long MOST_LOCAL_ELEMENTS = 1 << 23;

    /** It depends on the arguments alone, and so does the grouping of a reduction. */
    int items(int points, long[] scalars) {
        long most = !kernel.reductions().isEmpty()
                ? MOST_REDUCING_ITEMS
                : grid.failures().isPresent() ? MOST_CHECKING_ITEMS : MOST_ITEMS;
        for (Formula length : grid.localLengths()) {
            most = Math.min(most, MOST_LOCAL_ELEMENTS / Math.max(1, length.evaluate(scalars)));
        }
        return Math.clamp(most, 1, points);
    }

    /** The lengths of the grid kernel's arrays after the kernel's own. */
    List<Integer> scratchLengths(int items, long[] scalars) {
        List<Integer> lengths =
                new ArrayList<>(Collections.nCopies(kernel.reductions().size(), items));
        for (Formula length : grid.localLengths()) {
            lengths.add(items * (int) Math.max(1, length.evaluate(scalars)));
        }
        grid.failures().ifPresent(failures -> lengths.addAll(List.of(1, items * failures.width())));
        return lengths;
    }
}
