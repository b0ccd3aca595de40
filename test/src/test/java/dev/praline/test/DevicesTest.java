package dev.praline.test;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.praline.kernels.device.Segments;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.PreparedKernel;
import dev.praline.kernels.runtime.Scheduler;
import dev.praline.kernels.runtime.SchedulerSettings;
import dev.praline.kernels.runtime.Schedulers;
import dev.praline.kernels.runtime.Traffic;
import dev.praline.kernels.testing.Example;
import dev.praline.kernels.testing.Examples;
import dev.praline.kernels.testing.Interpreter;
import dev.praline.kernels.testing.RandomKernel;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Every device that is present gives the interpreter's results. */
@ParameterizedClass
@EnumSource(names = {"OPENCL", "TORNADO"})
class DevicesTest {
    /** A driver takes a good part of a second for each. */
    private static final int RANDOM_KERNELS = Integer.getInteger("kernels", 20);

    private final DeviceKind kind;
    private Scheduler scheduler;

    DevicesTest(DeviceKind kind) {
        this.kind = kind;
    }

    @BeforeEach
    void open() {
        try {
            scheduler = Schedulers.create(SchedulerSettings.of(kind));
        } catch (DeviceException absent) {
            abort(absent.getMessage());
        }
    }

    @AfterEach
    void close() {
        if (scheduler != null) {
            scheduler.close();
        }
    }

    private void assertAgrees(IntFunction<Example> example, double tolerance, int... sizes) {
        PreparedKernel prepared = scheduler.prepare(example.apply(1).kernel());
        for (int size : sizes) {
            example.apply(size).assertAgreesWithInterpreter(prepared, tolerance);
        }
    }

    @Test
    void randomKernels() {
        for (int seed = 0; seed < RANDOM_KERNELS; seed++) {
            Example example = RandomKernel.of(seed);
            example.assertAgreesWithInterpreter(scheduler.prepare(example.kernel()));
        }
    }

    @Test
    void usualKernels() {
        assertAgrees(Examples::stencil, 0, 0, 1, 67);
        assertAgrees(size -> Examples.product(size, false), 0, 1, 31);
        assertAgrees(Examples::escape, 0, 31);
        assertAgrees(Examples::blur, 0, 2, 31);
        assertAgrees(Examples::incrementInPlace, 0, 0, 1, 1009);
        assertAgrees(size -> Examples.manyArguments(size, 25), 0, 13);
    }

    @Test
    void foldsOfElementaryFunctions() {
        List<UnaryOp> functions = List.copyOf(EnumSet.range(UnaryOp.SQRT, UnaryOp.TANH));
        assertAgrees(size -> Examples.functions(size, ScalarType.F64, functions), 1e-12, 0, 1, 20_011);
        assertAgrees(size -> Examples.functions(size, ScalarType.F32, functions), 1e-5, 101);
    }

    @Test
    void theFirstFailingPointIsReported() {
        assertAgrees(Examples::failingFromTheMiddle, 0, 37, 1, 39, 300_001);
    }

    @Test
    void fiftyStepsOfAStencilUploadOnceAndDownloadWhatIsRead() {
        Example stencil = Examples.stencil(40);
        Buffer expected = steps(new Interpreter(stencil.kernel()), stencil);
        Buffer result = steps(scheduler.prepare(stencil.kernel()), stencil);
        long bytes = Segments.bytes(result);
        assertEquals(new Traffic(50, 1, bytes, 0, 0), scheduler.traffic());
        assertArrayEquals(((Buffer.Doubles) expected).read(), ((Buffer.Doubles) result).read());
        assertEquals(new Traffic(50, 1, bytes, 1, bytes), scheduler.traffic());
    }

    private static Buffer steps(PreparedKernel step, Example stencil) {
        Buffer present = stencil.freshBuffers()[0];
        for (int count = 0; count < 50; count++) {
            Buffer next = Buffer.allocate(present.type(), present.length());
            step.launch(stencil.scalars(), new Buffer[] {present, next});
            present = next;
        }
        return present;
    }

    @Test
    void theDeviceSeesWhatTheHostWritesAndResultsOutliveTheScheduler() {
        Example increment = Examples.incrementInPlace(2);
        PreparedKernel prepared = scheduler.prepare(increment.kernel());
        Buffer.Ints counts = new Buffer.Ints(new int[] {10, 20});
        prepared.launch(increment.scalars(), new Buffer[] {counts, counts});
        counts.write()[0] = 0;
        prepared.launch(increment.scalars(), new Buffer[] {counts, counts});
        scheduler.close();
        assertArrayEquals(new int[] {1, 22}, counts.read());
    }
}
