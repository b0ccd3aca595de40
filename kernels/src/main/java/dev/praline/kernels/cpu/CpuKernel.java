package dev.praline.kernels.cpu;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Box;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Workload;
import dev.praline.kernels.optimise.Aliasing;
import dev.praline.kernels.optimise.Folds;
import dev.praline.kernels.optimise.Nest;
import dev.praline.kernels.optimise.Pipeline;
import dev.praline.kernels.optimise.Plan;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/** A kernel on the cpu device. It runs as written until it has enough work to repay optimising. */
final class CpuKernel implements PreparedKernel {
    /** About a millisecond of compiled scalar code, and many of interpreted code. */
    private static final double WORK_BEFORE_OPTIMISING = 1 << 21;
    /**
     * Optimising regroups floating-point folds. There the size of the launch decides, so that equal arguments give
     * equal results throughout a run.
     */
    private static final double LEAST_REGROUPED_WORK = 1 << 13;

    /** Compiled code with the frames of its last launch. */
    private record Form(Compiled compiled, AtomicReference<Frame[]> idleFrames) {}

    private final CpuDevice device;
    private final Kernel kernel;
    private final Workload workload;
    private final int dividedAxes;
    private final boolean orderMatters;
    private final boolean[] stored;
    /** By the groups of their {@link Aliasing}. */
    private final Map<List<Integer>, Optional<Form>> optimised = new HashMap<>();

    private final List<Optional<Form>> plain = new ArrayList<>();
    private double workSoFar;

    CpuKernel(CpuDevice device, Kernel kernel) {
        this.device = device;
        this.kernel = kernel;
        workload = new Workload(kernel);
        dividedAxes = Nest.dividedAxes(kernel);
        orderMatters = Folds.dependOnOrder(kernel.body());
        Set<ArrayVar> targets = Uses.of(kernel.body()).stored();
        stored = new boolean[kernel.arrays().size()];
        for (int position = 0; position < stored.length; position++) {
            stored[position] = targets.contains(kernel.arrays().get(position));
        }
    }

    @Override
    public Outcome launch(long[] scalars, Buffer[] buffers) {
        device.countLaunch();
        Box box = workload.measure(scalars);
        if (box.points() == 0) {
            return new Outcome.Completed(DeviceKind.CPU.label(), Operations.reduce(kernel.reductions(), new long[0]));
        }
        Form form = choose(box, buffers);
        if (form == null) {
            return new Outcome.Declined("its code is larger than a JVM method can be");
        }
        Object[] arrays = new Object[buffers.length];
        for (int position = 0; position < arrays.length; position++) {
            arrays[position] = JavaArrays.of(buffers[position], stored[position]);
        }
        // A small sum keeps its order: it is cut only if each point gets a chunk of its own.
        boolean cautious = workload.isGuess()
                && (!orderMatters || kernel.reductions().isEmpty() || box.points() <= Chunks.CAUTIOUS_CHUNKS);
        Chunks chunks = new Chunks(box, dividedAxes, form.compiled.rowsTogether(), cautious);
        int threads = Math.min(device.settings().threads(), chunks.count());
        Frame[] frames = frames(form, threads);
        Launch launch =
                new Launch(device.settings().host(), device.workers(), chunks, frames, threads, scalars, arrays);
        long start = workload.isGuess() ? System.nanoTime() : 0;
        launch.run();
        if (workload.isGuess()) {
            // Scalar code does about one unit of work in a nanosecond.
            workSoFar += (double) (System.nanoTime() - start);
        }
        Outcome outcome = launch.outcome(kernel.reductions());
        for (int thread = 0; thread < threads; thread++) {
            frames[thread].trim();
        }
        form.idleFrames.set(frames);
        return outcome;
    }

    private Frame[] frames(Form form, int threads) {
        Frame[] frames = form.idleFrames.getAndSet(null);
        if (frames == null || frames.length < threads) {
            frames = new Frame[threads];
            for (int thread = 0; thread < threads; thread++) {
                frames[thread] = new Frame(form.compiled, device.tuning().vectors(), thread == 0);
            }
        }
        return frames;
    }

    private synchronized Form choose(Box box, Buffer[] buffers) {
        workSoFar += box.work();
        boolean worthIt = device.tuning().optimisesAtOnce()
                || (orderMatters ? box.work() >= LEAST_REGROUPED_WORK : workSoFar >= WORK_BEFORE_OPTIMISING);
        if (worthIt) {
            Optional<Form> form =
                    optimised.computeIfAbsent(Aliasing.of(buffers, stored).groups(), this::optimise);
            if (form.isPresent()) {
                return form.get();
            }
        }
        if (plain.isEmpty()) {
            plain.add(compile(Pipeline.plain(kernel)));
        }
        return plain.getFirst().orElse(null);
    }

    private Optional<Form> optimise(List<Integer> aliases) {
        int vectorBytes = Math.min(device.tuning().mostVectorBytes(), VectorUnit.BYTES);
        return compile(Pipeline.optimised(kernel, new Aliasing(aliases), vectorBytes));
    }

    private static Optional<Form> compile(Plan plan) {
        return Compiled.of(plan).map(compiled -> new Form(compiled, new AtomicReference<>()));
    }
}
