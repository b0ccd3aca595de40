package dev.praline.caiman.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.DeviceProvider;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.Host;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import dev.praline.kernels.runtime.SchedulerSettings;
import dev.praline.kernels.testing.Example;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How {@code auto} looks for a GPU. */
class DeviceSearchTest {
    private static final Example HEAVY = PlacingSchedulerTest.heavyOnPaper();

    private final ModelDevice gpu = new ModelDevice(false, true, 1L << 32);
    private final CompletableFuture<Thread> loadingOn = new CompletableFuture<>();
    private final CompletableFuture<Device> loaded = new CompletableFuture<>();
    private final TestHost host = new TestHost();

    private static final class TestHost implements Host {
        boolean allowsThreads = true;
        int threadsAskedFor;

        @Override
        public Thread newThread(Runnable work) {
            threadsAskedFor++;
            return allowsThreads ? Host.PLAIN.newThread(work) : null;
        }

        @Override
        public void poll() {}
    }

    /** Loads until the test lets it finish. */
    private final class SlowDriver implements DeviceProvider {
        @Override
        public DeviceKind kind() {
            return DeviceKind.OPENCL;
        }

        @Override
        public Device open() {
            loadingOn.complete(Thread.currentThread());
            return loaded.join();
        }
    }

    private PlacingScheduler scheduler() {
        return new PlacingScheduler(
                SchedulerSettings.of(DeviceKind.AUTO).withThreads(1).withHost(host), () -> List.of(new SlowDriver()));
    }

    private static String launch(PreparedKernel kernel) {
        return ((Outcome.Completed) kernel.launch(HEAVY.scalars(), HEAVY.buffers())).device();
    }

    private void launchUntilTheSearchStarts(PreparedKernel kernel) {
        while (host.threadsAskedFor == 0) {
            assertEquals("cpu", launch(kernel));
        }
    }

    private List<String> places() {
        try (PlacingScheduler scheduler = scheduler()) {
            PreparedKernel kernel = scheduler.prepare(HEAVY.kernel());
            return Stream.generate(() -> launch(kernel)).limit(30).toList();
        }
    }

    @Test
    void theCpuCarriesOnWhileADriverLoads() {
        try (PlacingScheduler scheduler = scheduler()) {
            PreparedKernel kernel = scheduler.prepare(HEAVY.kernel());
            launchUntilTheSearchStarts(kernel);
            assertNotSame(Thread.currentThread(), loadingOn.join());
            assertEquals("cpu", launch(kernel));
            loaded.complete(gpu);
        }
    }

    @Test
    void closingEndsTheSearchAndReleasesWhatItFound() {
        try (PlacingScheduler scheduler = scheduler()) {
            launchUntilTheSearchStarts(scheduler.prepare(HEAVY.kernel()));
            assertTrue(loadingOn.join().isAlive());
            loaded.complete(gpu);
        }
        assertFalse(loadingOn.join().isAlive());
        assertTrue(gpu.isClosed);
    }

    @Test
    void withoutThreadsTheSameLaunchesMove() {
        loaded.complete(gpu);
        host.allowsThreads = false;
        List<String> inline = places();
        assertEquals(Thread.currentThread(), loadingOn.join());
        assertTrue(inline.contains("opencl"), inline::toString);
        host.allowsThreads = true;
        assertEquals(inline, places());
    }

    @Test
    void aFaultOfTheSearchReachesTheProgram() {
        loaded.cancel(false);
        assertThrows(CancellationException.class, this::places);
    }
}
