package dev.praline.il.kernel;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import dev.praline.kernels.runtime.Scheduler;

/** Runs one loop as a kernel. */
final class Launch implements Instruction {
    private final Stmt loop;
    private final Kernel kernel;
    private final PreparedKernel prepared;
    private final HostProgram.Observer observer;
    private final int[] scalars;
    private final int[] arrays;
    private final int[] changed;
    private final int[] reductions;
    private String device;

    Launch(
            Stmt loop,
            Outliner.Outlined outlined,
            Registers registers,
            Scheduler scheduler,
            HostProgram.Observer observer) {
        this.loop = loop;
        this.kernel = outlined.kernel();
        this.prepared = scheduler.prepare(kernel);
        this.observer = observer;
        this.scalars = registers.of(outlined.arguments());
        this.changed = registers.of(outlined.changed());
        this.arrays =
                registers.ofArrays(kernel.arrays().subList(0, kernel.arrays().size() - changed.length));
        this.reductions = new int[kernel.reductions().size()];
        for (int i = 0; i < reductions.length; i++) {
            reductions[i] = registers.of(kernel.reductions().get(i).variable());
        }
    }

    @Override
    public HostProgram.Result run(HostState state) {
        long[] values = new long[scalars.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = state.scalars[scalars[i]];
        }
        Buffer[] buffers = new Buffer[kernel.arrays().size()];
        for (int i = 0; i < buffers.length; i++) {
            buffers[i] = i < arrays.length
                    ? state.arrays[arrays[i]]
                    : Buffer.allocate(kernel.arrays().get(i).element(), 1);
        }
        Outcome outcome = prepared.launch(values, buffers);
        if (!(outcome instanceof Outcome.Completed completed)) {
            return outcome instanceof Outcome.Failed failed
                    ? new HostProgram.Failed(failed.site())
                    : new HostProgram.Declined(((Outcome.Declined) outcome).reason());
        }
        for (int i = 0; i < reductions.length; i++) {
            Kernel.Reduction reduction = kernel.reductions().get(i);
            state.scalars[reductions[i]] = Operations.binary(
                    reduction.op(),
                    reduction.variable().type(),
                    state.scalars[reductions[i]],
                    completed.results().get(i));
        }
        for (int i = 0; i < changed.length; i++) {
            state.scalars[changed[i]] = buffers[arrays.length + i].bitsAt(0);
        }
        if (!completed.device().equals(device)) {
            device = completed.device();
            observer.ran(loop, device);
        }
        return null;
    }
}
