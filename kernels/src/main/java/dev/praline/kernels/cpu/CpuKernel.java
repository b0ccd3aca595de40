package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Box;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Workload;
import dev.praline.kernels.optimise.Folds;
import dev.praline.kernels.optimise.Nest;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.Host;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A kernel on the cpu device. It runs as written until it has enough work to repay optimising. */
public final class CpuKernel implements PreparedKernel {
    /** About a millisecond of compiled scalar code, and many of interpreted code. */
    private static final double WORK_BEFORE_OPTIMISING = 1 << 21;
    /**
     * Optimising regroups floating-point folds. There the size of the launch decides, so that equal arguments give
     * equal results throughout a run.
     */
    private static final double LEAST_REGROUPED_WORK = 1 << 13;

    private static final Outcome WITHOUT_RESULTS = new Outcome.Completed(DeviceKind.CPU.label(), List.of());

    /** Only the host can stop a launch that has no other threads. */
    private record Alone(Host host) implements Supervisor {
        @Override
        public void poll(int chunk) {
            host.poll();
        }
    }

    private final CpuDevice device;
    private final List<Kernel.Reduction> reductions;
    private final Workload workload;
    private final int dividedAxes;
    private final boolean orderMatters;
    private final boolean[] stored;
    private final Forms forms;
    private final Supervisor alone;
    /** Threads race on it, which can only make the optimised form come late. */
    private double workSoFar;

    private int latestThreads = 1;

    CpuKernel(CpuDevice device, Kernel kernel) {
        this.device = device;
        reductions = kernel.reductions();
        workload = new Workload(kernel);
        dividedAxes = Nest.dividedAxes(kernel);
        orderMatters = Folds.dependOnOrder(kernel.body());
        Set<ArrayVar> targets = Uses.of(kernel.body()).stored();
        stored = new boolean[kernel.arrays().size()];
        for (int position = 0; position < stored.length; position++) {
            stored[position] = targets.contains(kernel.arrays().get(position));
        }
        forms = new Forms(kernel, stored, device.tuning());
        alone = new Alone(device.settings().host());
    }

    /** The index space and the work of a launch with these arguments. */
    public Box measure(long[] scalars) {
        return workload.measure(scalars);
    }

    @Override
    public Outcome launch(long[] scalars, Buffer[] buffers) {
        return launch(measure(scalars), scalars, buffers);
    }

    /** For a caller that has {@linkplain #measure measured} the launch already. */
    public Outcome launch(Box box, long[] scalars, Buffer[] buffers) {
        device.countLaunch();
        if (box.points() == 0) {
            return completed(new long[0]);
        }
        Optional<Form> chosen = choose(box.work(), buffers);
        if (chosen.isEmpty()) {
            return new Outcome.Declined("its code is larger than a JVM method can be");
        }
        Object[] arrays = new Object[buffers.length];
        for (int position = 0; position < arrays.length; position++) {
            arrays[position] = JavaArrays.of(buffers[position], stored[position]);
        }
        // A small sum keeps its order: it is cut only if each point gets a chunk of its own.
        boolean cautious =
                workload.isGuess() && (!orderMatters || reductions.isEmpty() || box.points() <= Chunks.CAUTIOUS_CHUNKS);
        boolean timed = workload.isGuess() && !orderMatters && workSoFar < WORK_BEFORE_OPTIMISING;
        long start = timed ? System.nanoTime() : 0;
        Form form = chosen.get();
        Outcome outcome = Chunks.isOne(box, dividedAxes, cautious)
                ? runWhole(form, box, scalars, arrays)
                : runChunks(form, new Chunks(box, dividedAxes, form.rowsTogether(), cautious), scalars, arrays);
        if (timed) {
            // Scalar code does about one unit of work in a nanosecond.
            workSoFar += (double) (System.nanoTime() - start);
        }
        return outcome;
    }

    @Override
    public int threads() {
        return latestThreads;
    }

    private Optional<Form> choose(double work, Buffer[] buffers) {
        workSoFar += work;
        boolean worthIt = device.tuning().optimisesAtOnce()
                || (orderMatters ? work >= LEAST_REGROUPED_WORK : workSoFar >= WORK_BEFORE_OPTIMISING);
        Optional<Form> optimised = worthIt ? forms.optimised(buffers) : Optional.empty();
        return optimised.isPresent() ? optimised : forms.plain();
    }

    /** The way of small launches, which may come millions of times a second: no {@link Launch}, and no other thread. */
    private Outcome runWhole(Form form, Box box, long[] scalars, Object[] arrays) {
        latestThreads = 1;
        Frame[] frames = form.borrowFrames(1);
        Frame frame = frames[0];
        System.arraycopy(scalars, 0, frame.scalars, 0, scalars.length);
        Chunks.wholeBounds(box, dividedAxes, frame.scalars);
        Outcome.Failed failed = frame.run(alone, 0, arrays, workload.isGuess() ? Frame.UNKNOWN_WORK : box.work());
        Outcome outcome = failed != null ? failed : completed(frame.results);
        form.giveBack(frames, 1);
        return outcome;
    }

    private Outcome runChunks(Form form, Chunks chunks, long[] scalars, Object[] arrays) {
        int threads = Math.min(device.settings().threads(), chunks.count());
        Frame[] frames = form.borrowFrames(threads);
        Launch launch =
                new Launch(device.settings().host(), device.workers(), chunks, frames, threads, scalars, arrays);
        launch.run();
        latestThreads = launch.threadsCalled();
        Outcome outcome = launch.outcome(reductions);
        form.giveBack(frames, threads);
        return outcome;
    }

    private Outcome completed(long[] partials) {
        return reductions.isEmpty()
                ? WITHOUT_RESULTS
                : new Outcome.Completed(DeviceKind.CPU.label(), Operations.reduce(reductions, partials));
    }
}
