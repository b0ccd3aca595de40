package dev.praline.kernels.tornado;

import dev.praline.kernels.device.Segments;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import uk.ac.manchester.tornado.api.DataRange;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** The execution plans over one set of arenas. The graph of {@link Fill} owns the arenas, and the others borrow them. */
final class Plans implements AutoCloseable {
    private static final int VALUES_PER_FILL = 1 << 16;
    private static final int GROUP_SIZE = 64;
    private static final String TASK = "task";
    /** TornadoVM keeps compiled code by the names of graphs. */
    private static final AtomicLong GRAPHS = new AtomicLong();

    /** A task, with the arrays that carry its scalars at each run. */
    final class Run {
        final LongArray integers;
        final DoubleArray reals;
        private final String name = "graph" + GRAPHS.incrementAndGet();
        private final WorkerGrid grid = new WorkerGrid1D(GROUP_SIZE);
        private final ImmutableTaskGraph graph;
        private TornadoExecutionPlan plan;

        private Run(Tasks.Task task, int scalars, Run owner) {
            integers = new LongArray(scalars);
            reals = new DoubleArray(scalars);
            Object[] shared = arenas.all().toArray();
            TaskGraph steps = new TaskGraph(name).transferToDevice(DataTransferMode.EVERY_EXECUTION, integers, reals);
            if (owner != null) {
                steps.consumeFromDevice(owner.name, shared);
            }
            steps.task(
                    TASK,
                    task,
                    new KernelContext(),
                    integers,
                    reals,
                    arenas.bytes(),
                    arenas.shorts(),
                    arenas.ints(),
                    arenas.longs(),
                    arenas.floats(),
                    arenas.doubles());
            graph = steps.persistOnDevice(shared).snapshot();
        }

        TornadoExecutionResult execute(int items) {
            grid.setGlobalWork(Math.ceilDiv(Math.max(1L, items), GROUP_SIZE) * GROUP_SIZE, 1, 1);
            grid.setLocalWork(GROUP_SIZE, 1, 1);
            return plan.execute();
        }
    }

    final Arenas arenas;
    private final TornadoDevice device;
    private final Run fill;
    private final Map<Tasks.Task, Run> runs = new HashMap<>();
    private final TornadoExecutionResult owner;

    Plans(TornadoDevice device, Arenas arenas) {
        this.device = device;
        this.arenas = arenas;
        fill = new Run(TaskWriter.fill(), Fill.VALUES + VALUES_PER_FILL, null);
        fill.plan = new TornadoExecutionPlan(fill.graph);
        fill.plan.withDevice(device).withGridScheduler(new GridScheduler(fill.name + "." + TASK, fill.grid));
        owner = fill.execute(0);
    }

    /** The run of a task, which TornadoVM compiles when it is first executed. */
    Run of(Tasks.Task task, int scalars) {
        return runs.computeIfAbsent(task, _ -> {
            Run run = new Run(task, scalars, fill);
            GridScheduler grids = new GridScheduler(run.name + "." + TASK, run.grid);
            grids.addWorkerGrid(fill.name + "." + TASK, fill.grid);
            run.plan = new TornadoExecutionPlan(fill.graph, run.graph);
            run.plan.withGraph(1).withDevice(device).withGridScheduler(grids);
            // A graph borrows from the one that ran last in its plan.
            fill.integers.set(Fill.COUNT, 0);
            run.plan.withGraph(0).execute();
            run.plan.withGraph(1);
            return run;
        });
    }

    void clear(ScalarType element, int start, int length) {
        fill.integers.set(Fill.VALUES, 0);
        fill.reals.set(Fill.VALUES, 0);
        fill(element, start, length, 0);
    }

    void upload(Buffer source, int start) {
        for (long first = 0; first < source.length(); first += VALUES_PER_FILL) {
            int count = (int) Math.min(VALUES_PER_FILL, source.length() - first);
            for (int at = 0; at < count; at++) {
                long bits = source.bitsAt((int) first + at);
                fill.integers.set(Fill.VALUES + at, bits);
                fill.reals.set(Fill.VALUES + at, Operations.toDouble(bits));
            }
            fill(source.type(), start + (int) first, count, 1);
        }
    }

    private void fill(ScalarType element, int start, int count, int stride) {
        fill.integers.set(Fill.ARENA, Arenas.position(element));
        fill.integers.set(Fill.START, start);
        fill.integers.set(Fill.COUNT, count);
        fill.integers.set(Fill.STRIDE, stride);
        fill.execute(count);
    }

    void download(int start, Buffer target) {
        if (target.length() > 0) {
            owner.transferToHost(new DataRange(arenas.holding(target.type()))
                    .withOffset(start)
                    .withSize(target.length()));
            Segments.copy(arenas.hostSide(target.type(), start), target, 0, target.length());
        }
    }

    @Override
    public void close() {
        try {
            fill.plan.close();
        } catch (TornadoExecutionPlanException failure) {
            throw new DeviceException("TornadoVM cannot release its memory: " + Tasks.reason(failure), failure);
        }
    }
}
