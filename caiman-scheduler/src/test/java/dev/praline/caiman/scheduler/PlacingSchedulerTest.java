package dev.praline.caiman.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import dev.praline.kernels.testing.Example;
import dev.praline.kernels.testing.Examples;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlacingSchedulerTest {
    private static final long PLENTY = 1L << 32;

    /** Each point counts as a long loop, and skips it. */
    static Example heavyOnPaper() {
        KernelBuilder b = new KernelBuilder();
        ArrayVar values = b.output(ScalarType.F64);
        Var i = b.axis(Const.of(0), Const.of(2000));
        Expr marked = b.compare(Comparison.LT, b.load(values, i), Const.ofFloat(ScalarType.F64, 0));
        Scope never = b.arm(marked, true);
        Scope outer = b.enter(never);
        KernelBuilder.Loop loop = b.loop(Const.of(0), Const.of(1_000_000));
        b.enter(loop.body());
        b.store(values, i, b.convert(ScalarType.F64, loop.index()));
        b.enter(never);
        b.emitFor(loop, false);
        b.enter(outer);
        b.emitIf(marked, never, b.arm(marked, false));
        return new Example(b.finish(), new long[0], new Buffer[] {Buffer.allocate(ScalarType.F64, 2000)});
    }

    /** Where each of many launches ran, without repeats. */
    private static List<String> places(ModelDevice device, DeviceKind wanted, Example example) {
        try (PlacingScheduler scheduler = device.scheduler(wanted)) {
            PreparedKernel prepared = scheduler.prepare(example.kernel());
            return IntStream.range(0, 20)
                    .mapToObj(_ -> ((Outcome.Completed) prepared.launch(example.scalars(), example.buffers())).device())
                    .distinct()
                    .toList();
        }
    }

    @Test
    void autoMovesHeavyWorkToAGpuOnceThatPays() {
        ModelDevice gpu = new ModelDevice(false, true, PLENTY);
        assertEquals(List.of("cpu", "opencl"), places(gpu, DeviceKind.AUTO, heavyOnPaper()));
        assertEquals(1, gpu.compilations);
        assertEquals(List.of("cpu"), places(gpu, DeviceKind.AUTO, Examples.stencil(30)));
    }

    @Test
    void autoPassesOverADeviceThatIsTheCpu() {
        assertEquals(List.of("cpu"), places(new ModelDevice(true, true, PLENTY), DeviceKind.AUTO, heavyOnPaper()));
    }

    @Test
    void whatADeviceLacksIsAReasonUnderAutoAndAnErrorIfItWasNamed() {
        Map<String, ModelDevice> devices = Map.of(
                "device opencl has no doubles", new ModelDevice(false, false, PLENTY),
                "device opencl has not enough memory for arrays of 16000 bytes", new ModelDevice(false, true, 1000));
        devices.forEach((reason, device) -> {
            assertEquals(List.of("cpu", "cpu (" + reason + ")"), places(device, DeviceKind.AUTO, heavyOnPaper()));
            DeviceException error =
                    assertThrows(DeviceException.class, () -> places(device, DeviceKind.OPENCL, heavyOnPaper()));
            assertEquals(reason, error.getMessage());
        });
    }

    @Test
    void deviceArraysDoNotPileUpOverTenThousandLaunches() {
        ModelDevice device = new ModelDevice(false, true, PLENTY);
        Example stencil = Examples.stencil(2);
        int most = 0;
        try (PlacingScheduler scheduler = device.scheduler(DeviceKind.OPENCL)) {
            PreparedKernel prepared = scheduler.prepare(stencil.kernel());
            for (int launch = 0; launch < 10_000; launch++) {
                prepared.launch(stencil.scalars(), stencil.freshBuffers());
                most = Math.max(most, device.liveArrays);
            }
        }
        assertTrue(most <= DeviceHeap.MOST_ARRAYS, "there were " + most + " arrays");
        assertEquals(0, device.liveArrays);
    }

    @Test
    void arraysThatAreEvictedKeepTheirElements() {
        ModelDevice small = new ModelDevice(false, true, 100);
        Example increment = Examples.incrementInPlace(8);
        List<Buffer> buffers = Stream.generate(() -> Buffer.allocate(ScalarType.I32, 8))
                .limit(5)
                .toList();
        try (PlacingScheduler scheduler = small.scheduler(DeviceKind.OPENCL)) {
            PreparedKernel prepared = scheduler.prepare(increment.kernel());
            for (int round = 0; round < 3; round++) {
                buffers.forEach(buffer -> prepared.launch(increment.scalars(), new Buffer[] {buffer, buffer}));
            }
            assertEquals(2, small.liveArrays);
            buffers.forEach(buffer -> assertEquals(3, buffer.bitsAt(7)));
        }
    }
}
