package dev.praline.kernels.opencl;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.device.DeviceInfo;
import dev.praline.kernels.device.GridKernel;
import dev.praline.kernels.device.Segments;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lwjgl.PointerBuffer;
import org.lwjgl.opencl.CL10;
import org.lwjgl.opencl.CL12;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** One OpenCL context with one queue. */
final class OpenClDevice implements Device {
    /** A fixed size, because some drivers compile a kernel again for each size that they meet. */
    private static final int GROUP_SIZE = 64;

    private record Array(long handle, long bytes) implements Memory {
        @Override
        public void release() {
            CL10.clReleaseMemObject(handle);
        }
    }

    private record Built(long program, long kernel, long groupSize) {}

    private final Hardware hardware;
    private final DeviceInfo info;
    private final long context;
    private final long queue;
    private final Map<String, Built> built = new HashMap<>();

    OpenClDevice(Hardware hardware) {
        this.hardware = hardware;
        info = hardware.info();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer properties = stack.pointers(CL10.CL_CONTEXT_PLATFORM, hardware.platform(), 0);
            context = create(
                    "make a context", status -> CL10.clCreateContext(properties, hardware.device(), null, 0, status));
        }
        queue = create("make a queue", status -> CL10.clCreateCommandQueue(context, hardware.device(), 0, status));
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public Memory allocate(ScalarType element, int length) {
        long bytes = (long) Math.max(1, length) * element.bytes();
        return new Array(
                create(
                        "allocate " + bytes + " bytes",
                        status -> CL10.clCreateBuffer(context, CL10.CL_MEM_READ_WRITE, bytes, status)),
                bytes);
    }

    @Override
    public void clear(Memory target) {
        Array array = (Array) target;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            ByteBuffer zeros = stack.calloc((int) Math.min(Long.BYTES, Long.lowestOneBit(array.bytes)));
            check("clear an array", CL12.clEnqueueFillBuffer(queue, array.handle, zeros, 0, array.bytes, null, null));
        }
    }

    @Override
    public void upload(Buffer source, Memory target) {
        mapped(
                target,
                CL12.CL_MAP_WRITE_INVALIDATE_REGION,
                Segments.bytes(source),
                view -> Segments.copy(source, 0, source.length(), view));
    }

    @Override
    public void download(Memory source, Buffer target) {
        mapped(
                source,
                CL10.CL_MAP_READ,
                Segments.bytes(target),
                view -> Segments.copy(view, target, 0, target.length()));
    }

    /** Mapping spares a copy through a native buffer, and has no limit of two gigabytes. */
    @SuppressWarnings("restricted")
    private void mapped(Memory memory, long access, long bytes, Consumer<MemorySegment> use) {
        if (bytes == 0) {
            return;
        }
        long handle = ((Array) memory).handle;
        long address = create(
                "transfer an array",
                status -> CL10.nclEnqueueMapBuffer(
                        queue, handle, 1, access, 0, bytes, 0, 0, 0, MemoryUtil.memAddress(status)));
        use.accept(MemorySegment.ofAddress(address).reinterpret(bytes));
        check("transfer an array", CL10.nclEnqueueUnmapMemObject(queue, handle, address, 0, 0, 0));
    }

    @Override
    public Optional<Program> compile(GridKernel kernel) {
        if (kernel.scalars().size() + kernel.arrays().size() > hardware.mostParameters()) {
            return Optional.empty();
        }
        Built code = built.computeIfAbsent(OpenClSource.of(kernel), this::build);
        return Optional.of((items, scalars, arrays) -> launch(code, kernel.scalars(), items, scalars, arrays));
    }

    private Built build(String source) {
        // LWJGL would put a string on its small stack.
        ByteBuffer text = MemoryUtil.memUTF8(source);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            long program = create(
                    "read a kernel",
                    status -> CL10.clCreateProgramWithSource(context, stack.pointers(text), null, status));
            if (CL10.clBuildProgram(program, hardware.device(), hardware.buildOptions(), null, 0) != CL10.CL_SUCCESS) {
                String log = buildLog(program);
                CL10.clReleaseProgram(program);
                throw new DeviceException("the OpenCL driver cannot compile a kernel: " + log);
            }
            long kernel = create("load a kernel", status -> CL10.clCreateKernel(program, OpenClSource.ENTRY, status));
            PointerBuffer most = stack.pointers(1);
            CL10.clGetKernelWorkGroupInfo(kernel, hardware.device(), CL10.CL_KERNEL_WORK_GROUP_SIZE, most, null);
            return new Built(program, kernel, Math.min(GROUP_SIZE, most.get(0)));
        } finally {
            MemoryUtil.memFree(text);
        }
    }

    private String buildLog(long program) {
        PointerBuffer size = PointerBuffer.allocateDirect(1);
        CL10.clGetProgramBuildInfo(program, hardware.device(), CL10.CL_PROGRAM_BUILD_LOG, (ByteBuffer) null, size);
        ByteBuffer log = ByteBuffer.allocateDirect((int) size.get(0) + 1);
        CL10.clGetProgramBuildInfo(program, hardware.device(), CL10.CL_PROGRAM_BUILD_LOG, log, null);
        return StandardCharsets.UTF_8.decode(log).toString().trim();
    }

    private void launch(Built code, List<Var> parameters, int items, long[] scalars, Memory[] arrays) {
        int position = 0;
        for (long bits : scalars) {
            check(
                    "pass a scalar",
                    setScalar(code.kernel, position, parameters.get(position).type(), bits));
            position++;
        }
        for (Memory array : arrays) {
            check("pass an array", CL10.clSetKernelArg1p(code.kernel, position++, ((Array) array).handle));
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer all = stack.pointers(Math.ceilDiv(items, code.groupSize) * code.groupSize);
            check(
                    "start a kernel",
                    CL10.clEnqueueNDRangeKernel(
                            queue, code.kernel, 1, null, all, stack.pointers(code.groupSize), null, null));
        }
    }

    private static int setScalar(long kernel, int position, ScalarType type, long bits) {
        return switch (type) {
            case BOOL, I8 -> CL10.clSetKernelArg1b(kernel, position, (byte) bits);
            case I16 -> CL10.clSetKernelArg1s(kernel, position, (short) bits);
            case I32 -> CL10.clSetKernelArg1i(kernel, position, (int) bits);
            case I64, F64 -> CL10.clSetKernelArg1l(kernel, position, bits);
            case F32 -> CL10.clSetKernelArg1f(kernel, position, (float) Operations.toDouble(bits));
        };
    }

    @Override
    public void flush() {
        check("submit work", CL10.clFlush(queue));
    }

    @Override
    public void finish() {
        check("finish its work", CL10.clFinish(queue));
    }

    @Override
    public void close() {
        CL10.clFinish(queue);
        for (Built code : built.values()) {
            CL10.clReleaseKernel(code.kernel);
            CL10.clReleaseProgram(code.program);
        }
        CL10.clReleaseCommandQueue(queue);
        CL10.clReleaseContext(context);
    }

    private static long create(String action, Function<IntBuffer, Long> call) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer status = stack.callocInt(1);
            long handle = call.apply(status);
            check(action, status.get(0));
            return handle;
        }
    }

    private static void check(String action, int status) {
        if (status != CL10.CL_SUCCESS) {
            boolean full = status == CL10.CL_MEM_OBJECT_ALLOCATION_FAILURE || status == CL10.CL_OUT_OF_RESOURCES;
            throw new DeviceException(
                    "the OpenCL device cannot " + action + ": " + (full ? "it is out of memory" : "error " + status));
        }
    }
}
