package dev.praline.kernels.tornado;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.DeviceInfo;
import dev.praline.kernels.device.GridKernel;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/** A device of TornadoVM. Its commands are complete when they return. */
final class TornadoVmDevice implements Device {
    private static final int FIRST_ARENA_LENGTH = 1 << 20;
    /** Growing compiles every kernel again, so it should be rare. */
    private static final int GROWTH = 4;

    private final class Part implements Memory {
        final ScalarType element;
        final int start;
        final int length;

        Part(ScalarType element, int start, int length) {
            this.element = element;
            this.start = start;
            this.length = length;
        }

        @Override
        public void release() {
            parts.remove(this);
            free(element).give(start, length);
        }
    }

    private final TornadoDevice device;
    private final DeviceInfo info;
    private final List<FreeList> free =
            Stream.generate(FreeList::new).limit(Arenas.TYPES.size()).toList();
    private final Set<Part> parts = new LinkedHashSet<>();
    private Plans plans;

    private TornadoVmDevice(TornadoDevice device) {
        this.device = device;
        info = describe(device);
        free.forEach(list -> list.growTo(FIRST_ARENA_LENGTH));
    }

    static Device open() {
        TornadoRuntime runtime = TornadoRuntimeProvider.getTornadoRuntime();
        return new TornadoVmDevice(IntStream.range(0, runtime.getNumBackends())
                .mapToObj(runtime::getBackend)
                .flatMap(backend -> backend.getAllDevices().stream())
                .filter(each -> each.getDeviceContext().isFP64Supported())
                .max(Comparator.comparing(TornadoVmDevice::describe, DeviceInfo.PREFERENCE))
                .orElseThrow(() -> new DeviceException("TornadoVM finds no device with doubles")));
    }

    private static DeviceInfo describe(TornadoDevice device) {
        // All arrays of a type share one allocation, and half of it may be lost to gaps.
        long room = Math.min(device.getMaxAllocMemory(), Integer.MAX_VALUE) / 2;
        return new DeviceInfo(
                device.getPhysicalDevice().getDeviceName() + " through " + device.getTornadoVMBackend(),
                device.getDeviceType() == TornadoDeviceType.CPU,
                true,
                room,
                room,
                DeviceInfo.operationsPerSecond(
                        device.getPhysicalDevice().getDeviceMaxComputeUnits(),
                        device.getPhysicalDevice().getDeviceMaxClockFrequency()));
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    private FreeList free(ScalarType element) {
        return free.get(Arenas.position(element));
    }

    @Override
    public Memory allocate(ScalarType element, int length) {
        int size = Math.max(1, length);
        OptionalInt start = free(element).take(size);
        if (start.isEmpty()) {
            grow(element, size);
            start = free(element).take(size);
        }
        Part part = new Part(element, start.orElseThrow(), size);
        parts.add(part);
        return part;
    }

    private void grow(ScalarType element, int wanted) {
        long needed = (long) free(element).capacity() + wanted;
        long most = 2 * info.memoryBytes() / element.bytes() - FIRST_ARENA_LENGTH;
        if (needed > most) {
            throw new DeviceException(
                    "device tornado has not enough memory for another " + (long) wanted * element.bytes() + " bytes");
        }
        Map<Part, Buffer> contents = new HashMap<>();
        if (plans != null) {
            parts.forEach(part ->
                    download(part, contents.computeIfAbsent(part, _ -> Buffer.allocate(part.element, part.length))));
        }
        close();
        free(element).growTo((int) Math.min(most, GROWTH * needed));
        contents.forEach((part, elements) -> upload(elements, part));
    }

    @Override
    public void clear(Memory target) {
        Part part = (Part) target;
        attempt("clear an array", present -> present.clear(part.element, part.start, part.length));
    }

    @Override
    public void upload(Buffer source, Memory target) {
        attempt("upload an array", present -> present.upload(source, ((Part) target).start));
    }

    @Override
    public void download(Memory source, Buffer target) {
        attempt("download an array", present -> present.download(((Part) source).start, target));
    }

    @Override
    public Optional<Program> compile(GridKernel kernel) {
        Portable code = new Portable(kernel);
        return TaskWriter.write(code)
                .map(task -> (items, scalars, arrays) -> attempt("run a kernel", present -> {
                    long[] all = code.arguments(
                            scalars,
                            Arrays.stream(arrays)
                                    .mapToInt(array -> ((Part) array).start)
                                    .toArray());
                    Plans.Run run = present.of(task, all.length);
                    for (int position = 0; position < all.length; position++) {
                        run.integers.set(position, all[position]);
                        run.reals.set(position, Operations.toDouble(all[position]));
                    }
                    run.execute(items);
                }));
    }

    private void attempt(String action, Consumer<Plans> command) {
        try {
            if (plans == null) {
                plans = new Plans(device, Arenas.of(element -> free(element).capacity()));
            }
            command.accept(plans);
        } catch (RuntimeException | AssertionError | TornadoInternalError failure) {
            throw new DeviceException("TornadoVM cannot " + action + ": " + Tasks.reason(failure), failure);
        }
    }

    @Override
    public void flush() {}

    @Override
    public void finish() {}

    @Override
    public void close() {
        if (plans != null) {
            plans.close();
            plans = null;
        }
    }
}
