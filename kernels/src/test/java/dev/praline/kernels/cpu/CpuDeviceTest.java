package dev.praline.kernels.cpu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.Host;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import dev.praline.kernels.runtime.SchedulerSettings;
import dev.praline.kernels.testing.Example;
import dev.praline.kernels.testing.Examples;
import dev.praline.kernels.testing.RandomKernel;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CpuDeviceTest {
    private static final SchedulerSettings SETTINGS =
            SchedulerSettings.of(DeviceKind.CPU).withThreads(3);
    private static final Tuning VECTORS = new Tuning(true, Vectors.ALWAYS, Integer.MAX_VALUE);
    private static final List<Tuning> TUNINGS = List.of(
            Tuning.DEFAULT,
            VECTORS,
            new Tuning(true, Vectors.ALWAYS, 16),
            new Tuning(true, Vectors.WHEN_FASTER, 32),
            new Tuning(true, Vectors.ALWAYS, 0));

    private static void assertEveryFormAgrees(Example example, double tolerance) {
        for (Tuning tuning : TUNINGS) {
            try (CpuDevice device = new CpuDevice(SETTINGS, tuning)) {
                example.assertAgreesWithInterpreter(device.prepare(example.kernel()), tolerance);
            }
        }
    }

    @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
    void randomKernelsAgreeWithTheInterpreter(@ForAll @IntRange(max = Integer.MAX_VALUE) int seed) {
        assertEveryFormAgrees(RandomKernel.of(seed), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 19, 67})
    void usualKernelsAgreeWithTheInterpreter(int size) {
        assertEveryFormAgrees(Examples.stencil(3 * size), 0);
        assertEveryFormAgrees(Examples.convolution(Math.min(size, 19)), 0);
        assertEveryFormAgrees(Examples.product(size, true), 1e-13);
        assertEveryFormAgrees(Examples.product(size, false), 0);
        assertEveryFormAgrees(Examples.columnSums(3 * size), 0);
        assertEveryFormAgrees(Examples.allPairs(size), 0);
        assertEveryFormAgrees(Examples.escape(size), 0);
        assertEveryFormAgrees(Examples.blur(size), 0);
        assertEveryFormAgrees(Examples.incrementInPlace(size), 0);
        assertEveryFormAgrees(Examples.manyArguments(size, 150), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, -1, 2, 3, 4, 5})
    void stridedLoadsAgreeWithTheInterpreter(int stride) {
        for (ScalarType type : ScalarType.values()) {
            assertEveryFormAgrees(Examples.strided(type.bytes() + 190, type, stride), 0);
        }
    }

    @Test
    void elementaryFunctionsAreClose() {
        for (UnaryOp function : EnumSet.range(UnaryOp.SQRT, UnaryOp.TANH)) {
            assertEveryFormAgrees(Examples.functions(100, ScalarType.F64, List.of(function)), 1e-14);
            assertEveryFormAgrees(Examples.functions(100, ScalarType.F32, List.of(function)), 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {37, 39, 300_001})
    void theFirstFailingPointIsReported(int size) {
        assertEveryFormAgrees(Examples.failingFromTheMiddle(size), 0);
    }

    @Test
    void aSumDependsNeitherOnThreadsNorOnWhenVectorsTakeOver() {
        Example sum = Examples.functions(500_009, ScalarType.F64, List.of(UnaryOp.SQRT));
        Set<Outcome> outcomes = new HashSet<>();
        for (int threads : new int[] {1, 2, 5}) {
            for (Tuning tuning : List.of(Tuning.DEFAULT, VECTORS)) {
                try (CpuDevice device = new CpuDevice(SETTINGS.withThreads(threads), tuning)) {
                    outcomes.add(device.prepare(sum.kernel()).launch(sum.scalars(), sum.buffers()));
                }
            }
        }
        assertEquals(1, outcomes.size(), outcomes::toString);
    }

    @Test
    void threadsAreStartedOnlyForLargeWorkAndEndWithTheDevice() {
        WatchingHost host = new WatchingHost(Integer.MAX_VALUE);
        try (CpuDevice device = new CpuDevice(SETTINGS.withHost(host))) {
            Example small = Examples.stencil(20);
            device.prepare(small.kernel()).launch(small.scalars(), small.buffers());
            assertEquals(0, host.threads.size());
            Example large = Examples.stencil(500);
            device.prepare(large.kernel()).launch(large.scalars(), large.buffers());
            assertEquals(2, host.threads.size());
        }
        assertFalse(host.threads.stream().anyMatch(Thread::isAlive));
    }

    @Test
    void theHostCanCancelAKernelThatNeverEnds() {
        Var index = new Var(0, ScalarType.I32, false);
        Stmt forever = new Stmt.While(List.of(), new Expr.Compare(Comparison.LE, Const.of(0), index), List.of());
        Kernel.Axis axis = new Kernel.Axis(index, Const.of(0), Const.of(100_000));
        Kernel kernel = new Kernel(List.of(), List.of(), List.of(axis), List.of(), List.of(forever));
        for (Tuning tuning : TUNINGS) {
            try (CpuDevice device = new CpuDevice(SETTINGS.withHost(new WatchingHost(3)), tuning)) {
                PreparedKernel prepared = device.prepare(kernel);
                assertThrows(CancellationException.class, () -> prepared.launch(new long[0], new Buffer[0]));
            }
        }
    }

    @Test
    void theHostCanCancelALaunchOfOneChunk() {
        Stmt forever = new Stmt.While(List.of(), Const.of(true), List.of());
        Kernel kernel = new Kernel(List.of(), List.of(), List.of(), List.of(), List.of(forever));
        WatchingHost host = new WatchingHost(3);
        try (CpuDevice device = new CpuDevice(SETTINGS.withHost(host))) {
            PreparedKernel prepared = device.prepare(kernel);
            for (int launch = 0; launch < 2; launch++) {
                assertThrows(CancellationException.class, () -> prepared.launch(new long[0], new Buffer[0]));
            }
        }
        assertEquals(List.of(), host.threads);
    }

    @Test
    void aKernelGetsAFormForEachWayItsArgumentsOverlap() {
        Example apart = Examples.blur(19);
        Buffer both = apart.buffers()[0];
        Example inPlace = new Example(apart.kernel(), apart.scalars(), new Buffer[] {both, both});
        try (CpuDevice device = new CpuDevice(SETTINGS, VECTORS)) {
            PreparedKernel prepared = device.prepare(apart.kernel());
            for (Example example : List.of(apart, inPlace, apart, inPlace)) {
                example.assertAgreesWithInterpreter(prepared);
            }
        }
    }

    @Test
    void smallLaunchesOfOneKernelOnSeveralThreadsKeepApart() {
        try (CpuDevice device = new CpuDevice(SETTINGS)) {
            PreparedKernel prepared =
                    device.prepare(Examples.incrementInPlace(1).kernel());
            IntStream.range(100, 104).parallel().forEach(size -> {
                Buffer counts = Buffer.allocate(ScalarType.I32, size);
                for (int launch = 0; launch < 20_000; launch++) {
                    prepared.launch(new long[] {size}, new Buffer[] {counts, counts});
                }
                assertTrue(IntStream.range(0, size).allMatch(at -> counts.bitsAt(at) == 20_000));
            });
            assertEquals(80_000, device.traffic().launches());
        }
    }

    @Test
    void aFewPointsThatTurnOutLongGetThreads() {
        Var index = new Var(0, ScalarType.I32, false);
        Stmt forever = new Stmt.While(List.of(), Const.of(true), List.of());
        Kernel.Axis axis = new Kernel.Axis(index, Const.of(0), Const.of(3));
        Kernel kernel = new Kernel(List.of(), List.of(), List.of(axis), List.of(), List.of(forever));
        WatchingHost host = new WatchingHost(200_000);
        try (CpuDevice device = new CpuDevice(SETTINGS.withHost(host))) {
            PreparedKernel prepared = device.prepare(kernel);
            assertThrows(CancellationException.class, () -> prepared.launch(new long[0], new Buffer[0]));
        }
        assertEquals(2, host.threads.size());
    }

    @Test
    void aKernelTooLargeForAMethodIsDeclined() {
        Example huge = Examples.manyArguments(2, 3000);
        try (CpuDevice device = new CpuDevice(SETTINGS)) {
            assertInstanceOf(
                    Outcome.Declined.class, device.prepare(huge.kernel()).launch(huge.scalars(), huge.buffers()));
        }
    }

    private static final class WatchingHost implements Host {
        final List<Thread> threads = new ArrayList<>();
        private final AtomicInteger pollsLeft;

        WatchingHost(int polls) {
            pollsLeft = new AtomicInteger(polls);
        }

        @Override
        public Thread newThread(Runnable work) {
            threads.add(Host.PLAIN.newThread(work));
            return threads.getLast();
        }

        @Override
        public void poll() {
            if (pollsLeft.decrementAndGet() < 0) {
                throw new CancellationException();
            }
        }
    }
}
