package dev.praline.kernels.host;

import dev.praline.kernels.array.Origin;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import java.util.Arrays;
import java.util.List;

/** A parallel loop of a host program as a kernel, which is made at the first launch. Generated code fills the arrays. */
final class LaunchSite {
    final long[] scalars;
    final Buffer[] buffers;
    final long[] results;
    private final Outline outline;
    private final List<Origin> origins;
    private PreparedKernel prepared;
    private String device = "";
    private int mostThreads;

    LaunchSite(Outline outline, List<Origin> origins) {
        this.outline = outline;
        this.origins = origins;
        scalars = new long[outline.scalars().size()];
        buffers = new Buffer[outline.arrays().size()];
        results = new long[outline.reductions().size()];
    }

    List<Origin> origins() {
        return origins;
    }

    boolean hasRun() {
        return !device.isEmpty();
    }

    /** False if no device took the kernel. */
    boolean launch(HostServices services) {
        if (prepared == null) {
            prepared = services.scheduler().prepare(outline.kernel());
        }
        Outcome outcome = prepared.launch(scalars, buffers);
        Arrays.fill(buffers, null);
        if (outcome instanceof Outcome.Failed failed) {
            throw new FailedCheck(failed.site(), failed.details());
        }
        if (!(outcome instanceof Outcome.Completed completed)) {
            return false;
        }
        for (int i = 0; i < results.length; i++) {
            results[i] = completed.results().get(i);
        }
        if (!completed.device().equals(device) || prepared.threads() > mostThreads) {
            device = completed.device();
            mostThreads = prepared.threads();
            services.ran(origins, device, mostThreads);
        }
        return true;
    }
}
