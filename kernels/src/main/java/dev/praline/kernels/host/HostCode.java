package dev.praline.kernels.host;

import dev.praline.kernels.array.Ending;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A host program that has been compiled, with its kernels. Only one thread at a time may run it. */
public final class HostCode {
    /** The generated class. */
    interface Entry {
        /** Leaves the results in the run. False if a requirement was not met. */
        boolean enter(HostRun run, long[] scalars, Buffer[] arrays);
    }

    private final HostProgram program;
    private final Entry entry;
    private final Linkage linkage;
    private final HostServices services;

    private HostCode(HostProgram program, Entry entry, Linkage linkage, HostServices services) {
        this.program = program;
        this.entry = entry;
        this.linkage = linkage;
        this.services = services;
    }

    /** Empty if the program is more than a JVM class can hold. */
    public static Optional<HostCode> compile(HostProgram program, Launching launching, HostServices services) {
        Linkage linkage = new Linkage(program);
        Optional<Entry> entry = new HostClass(program, launching, linkage).load();
        return entry.isEmpty() ? Optional.empty() : Optional.of(new HostCode(program, entry.get(), linkage, services));
    }

    /**
     * Runs the entry. Unless it ends as {@link Ending.Unmet}, it has taken over one holder of each array.
     *
     * @param mostCalls how many calls may be open at once; one more throws {@link StackOverflowError}
     */
    public Ending run(long[] scalars, Buffer[] arrays, int mostCalls) {
        HostRun run = new HostRun(linkage, services, mostCalls);
        try {
            if (!entry.enter(run, scalars, arrays)) {
                return new Ending.Unmet();
            }
        } catch (FailedCheck failed) {
            return new Ending.Failed(program.faults().get(failed.site), failed.details, failed.callers);
        }
        Bindings<Expr> results = program.functions().getFirst().results();
        return new Ending.Done(
                Arrays.copyOf(run.scalars, results.scalars().size()),
                Arrays.copyOf(run.arrays, results.arrays().size()));
    }

    /** The origins of the parallel loops that have not been launched so far. */
    public List<Origin> notLaunched() {
        List<Origin> origins = new ArrayList<>(linkage.neverLaunched);
        for (LaunchSite site : linkage.sites) {
            origins.addAll(site.hasRun() ? List.of() : site.origins());
        }
        return origins;
    }
}
