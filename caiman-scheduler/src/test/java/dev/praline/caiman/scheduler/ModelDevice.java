package dev.praline.caiman.scheduler;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.DeviceInfo;
import dev.praline.kernels.device.DeviceProvider;
import dev.praline.kernels.device.GridKernel;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.SchedulerSettings;
import dev.praline.kernels.testing.Interpreter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A device with the properties that a test gives it. It interprets its kernels, and counts its arrays. */
final class ModelDevice implements Device, DeviceProvider {
    private final class Array implements Memory {
        Buffer elements;

        @Override
        public void release() {
            liveArrays--;
        }
    }

    int liveArrays;
    int compilations;
    boolean isClosed;
    private final DeviceInfo info;

    ModelDevice(boolean isHostProcessor, boolean hasDoubles, long bytes) {
        info = new DeviceInfo("model", isHostProcessor, hasDoubles, bytes, bytes, 1e13);
    }

    PlacingScheduler scheduler(DeviceKind wanted) {
        return new PlacingScheduler(SchedulerSettings.of(wanted).withThreads(1), () -> List.of(this));
    }

    @Override
    public DeviceKind kind() {
        return DeviceKind.OPENCL;
    }

    @Override
    public Device open() {
        return this;
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public Memory allocate(ScalarType element, int length) {
        liveArrays++;
        Array array = new Array();
        array.elements = Buffer.allocate(element, length);
        return array;
    }

    @Override
    public void clear(Memory target) {
        Array array = (Array) target;
        array.elements = Buffer.allocate(array.elements.type(), array.elements.length());
    }

    @Override
    public void upload(Buffer source, Memory target) {
        source.copyTo(0, ((Array) target).elements, 0, source.length());
    }

    @Override
    public void download(Memory source, Buffer target) {
        ((Array) source).elements.copyTo(0, target, 0, target.length());
    }

    @Override
    public Optional<Program> compile(GridKernel grid) {
        compilations++;
        Kernel.Axis items = new Kernel.Axis(grid.item(), Const.of(0), grid.items());
        Interpreter code =
                new Interpreter(new Kernel(grid.scalars(), grid.arrays(), List.of(items), List.of(), grid.body()));
        return Optional.of((_, scalars, arrays) -> code.launch(
                scalars,
                Arrays.stream(arrays).map(array -> ((Array) array).elements).toArray(Buffer[]::new)));
    }

    @Override
    public void flush() {}

    @Override
    public void finish() {}

    @Override
    public void close() {
        isClosed = true;
    }
}
