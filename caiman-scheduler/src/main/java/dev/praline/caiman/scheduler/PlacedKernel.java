package dev.praline.caiman.scheduler;

import dev.praline.kernels.cpu.CpuKernel;
import dev.praline.kernels.device.GridKernel;
import dev.praline.kernels.device.Segments;
import dev.praline.kernels.ir.Box;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceException;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import java.util.Arrays;
import java.util.Optional;

/** A kernel that may run in either place. Each launch decides. */
final class PlacedKernel implements PreparedKernel {
    private final PlacingScheduler scheduler;
    private final Kernel kernel;
    private final CpuKernel onCpu;
    private final Accesses accesses;
    private Offloaded offloaded;
    /** Why the device cannot run the kernel; null while no reason is known. */
    private String obstacle;
    /** The seconds that the device would have saved so far. It gets the kernel once they pay for the move. */
    private double regret;

    private boolean ranOnCpu;

    PlacedKernel(PlacingScheduler scheduler, Kernel kernel, CpuKernel onCpu) {
        this.scheduler = scheduler;
        this.kernel = kernel;
        this.onCpu = onCpu;
        accesses = new Accesses(kernel);
    }

    @Override
    public Outcome launch(long[] scalars, Buffer[] buffers) {
        Box box = onCpu.measure(scalars);
        // A kernel without axes is a sequential loop, which is not what a device is for.
        if (box.rank() == 0 || scheduler.hasOnlyCpu()) {
            return launchOnCpu(box, scalars, buffers);
        }
        Offloader device = scheduler.deviceFor(box.work());
        boolean named = scheduler.isDeviceNamed();
        if (device == null || !(named || pays(device, box, buffers))) {
            return launchOnCpu(box, scalars, buffers);
        }
        if (box.points() == 0) {
            return new Outcome.Completed(device.kind.label(), Operations.reduce(kernel.reductions(), new long[0]));
        }
        String reason;
        try {
            reason = obstacle(device, box, buffers);
        } catch (DeviceException lacking) {
            if (named) {
                throw lacking;
            }
            reason = lacking.getMessage();
        }
        if (reason == null) {
            ranOnCpu = false;
            return device.launch(offloaded, accesses, (int) box.points(), scalars, buffers);
        }
        Outcome outcome = launchOnCpu(box, scalars, buffers);
        return outcome instanceof Outcome.Completed done
                ? new Outcome.Completed(done.device() + " (" + reason + ")", done.results())
                : outcome;
    }

    @Override
    public int threads() {
        return ranOnCpu ? onCpu.threads() : 0;
    }

    private Outcome launchOnCpu(Box box, long[] scalars, Buffer[] buffers) {
        ranOnCpu = true;
        Outcome outcome = onCpu.launch(box, scalars, buffers);
        scheduler.trace().launchOnHost(kernel, accesses, buffers);
        return outcome;
    }

    private synchronized boolean pays(Offloader device, Box box, Buffer[] buffers) {
        double saving = Costs.onCpu(box.work(), scheduler.threads()) - Costs.onDevice(box, device.info());
        double toHost = Costs.transfer(device.bytesToMove(buffers, Place.CPU));
        double toDevice = Costs.transfer(device.bytesToMove(buffers, Place.GPU));
        regret = Math.max(0, regret + saving + toHost);
        if (saving + toHost <= 0 || regret < toDevice + (offloaded == null ? Costs.COMPILE : 0)) {
            return false;
        }
        regret = 0;
        return true;
    }

    /**
     * What this kernel asks that no device of the kind does; null if nothing. What this one device lacks is thrown.
     */
    private synchronized String obstacle(Offloader device, Box box, Buffer[] buffers) {
        String name = "device " + device.kind.label();
        if (!device.hasRoomFor(buffers)) {
            long bytes =
                    Arrays.stream(buffers).distinct().mapToLong(Segments::bytes).sum();
            throw new DeviceException(name + " has not enough memory for arrays of " + bytes + " bytes");
        }
        if (offloaded == null && obstacle == null) {
            // Stays if compiling throws, so that it is not tried at every launch.
            obstacle = name + " cannot compile it";
            Optional<GridKernel> grid = GridKernel.of(kernel);
            if (grid.isEmpty()) {
                obstacle = name + " must know the size of a local array before the launch";
            } else if (grid.get().uses(ScalarType.F64) && !device.info().hasDoubles()) {
                obstacle = name + " has no doubles";
                throw new DeviceException(obstacle);
            } else {
                offloaded = device.compile(kernel, grid.get()).orElse(null);
                obstacle = offloaded != null ? null : "it is too large for " + name;
            }
        }
        return box.points() > Offloaded.MOST_POINTS ? "it has too many points for " + name : obstacle;
    }
}
