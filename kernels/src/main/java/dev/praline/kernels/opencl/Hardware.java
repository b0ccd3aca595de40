package dev.praline.kernels.opencl;

import static org.lwjgl.opencl.CL10.CL_DEVICE_GLOBAL_MEM_SIZE;
import static org.lwjgl.opencl.CL10.CL_DEVICE_MAX_CLOCK_FREQUENCY;
import static org.lwjgl.opencl.CL10.CL_DEVICE_MAX_COMPUTE_UNITS;
import static org.lwjgl.opencl.CL10.CL_DEVICE_MAX_MEM_ALLOC_SIZE;
import static org.lwjgl.opencl.CL10.CL_DEVICE_MAX_PARAMETER_SIZE;
import static org.lwjgl.opencl.CL10.CL_DEVICE_NAME;
import static org.lwjgl.opencl.CL10.CL_DEVICE_SINGLE_FP_CONFIG;
import static org.lwjgl.opencl.CL10.CL_DEVICE_TYPE;
import static org.lwjgl.opencl.CL10.CL_DEVICE_TYPE_CPU;
import static org.lwjgl.opencl.CL10.clGetDeviceInfo;
import static org.lwjgl.opencl.CL12.CL_DEVICE_DOUBLE_FP_CONFIG;
import static org.lwjgl.opencl.CL12.CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT;

import dev.praline.kernels.device.DeviceInfo;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** An OpenCL device that has not been opened, and what its driver says about it. */
record Hardware(long platform, long device) {
    private static final int LONGEST_ANSWER = 1024;

    DeviceInfo info() {
        return new DeviceInfo(
                ask(CL_DEVICE_NAME, answer -> MemoryUtil.memUTF8(MemoryUtil.memAddress(answer)))
                        .strip(),
                (number(CL_DEVICE_TYPE) & CL_DEVICE_TYPE_CPU) != 0,
                number(CL_DEVICE_DOUBLE_FP_CONFIG) != 0,
                number(CL_DEVICE_GLOBAL_MEM_SIZE),
                number(CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                DeviceInfo.operationsPerSecond(
                        ask(CL_DEVICE_MAX_COMPUTE_UNITS, ByteBuffer::getInt),
                        ask(CL_DEVICE_MAX_CLOCK_FREQUENCY, ByteBuffer::getInt)));
    }

    long mostParameters() {
        return number(CL_DEVICE_MAX_PARAMETER_SIZE) / Long.BYTES;
    }

    /** Options for the strictest floating point that the device has, and no warnings. */
    String buildOptions() {
        boolean exact = (number(CL_DEVICE_SINGLE_FP_CONFIG) & CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT) != 0;
        return exact ? "-w -cl-fp32-correctly-rounded-divide-sqrt" : "-w";
    }

    private long number(int question) {
        return ask(question, ByteBuffer::getLong);
    }

    /** A question that the driver does not know leaves the answer zero. */
    private <T> T ask(int question, Function<ByteBuffer, T> reader) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            ByteBuffer answer = stack.calloc(LONGEST_ANSWER);
            clGetDeviceInfo(device, question, answer, null);
            return reader.apply(answer);
        }
    }
}
