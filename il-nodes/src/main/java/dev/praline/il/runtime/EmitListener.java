package dev.praline.il.runtime;

import dev.praline.il.io.Output;
import dev.praline.kernels.device.GridKernel;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.KernelPrinter;
import dev.praline.kernels.opencl.OpenClSource;
import dev.praline.kernels.runtime.KernelListener;

/** Prints the kernels or the schedule that {@code praline emit} asks for, as the scheduler comes upon them. */
record EmitListener(Emit form, Output out) implements KernelListener {
    private static final String LEFT_OUT =
            "// A kernel is left out: the size of its local array is not known before the launch.\n";

    @Override
    public void prepared(Kernel kernel) {
        if (form == Emit.KERNEL) {
            out.print(KernelPrinter.print(kernel) + "\n");
        } else if (form == Emit.OPENCL && !kernel.space().isEmpty()) {
            out.print(GridKernel.of(kernel).map(OpenClSource::of).orElse(LEFT_OUT) + "\n");
        }
    }

    @Override
    public boolean wantsSchedule() {
        return form == Emit.SCHEDULE;
    }

    @Override
    public void scheduled(String assembly) {
        out.print(assembly);
    }
}
