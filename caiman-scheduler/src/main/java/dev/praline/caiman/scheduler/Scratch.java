package dev.praline.caiman.scheduler;

import dev.praline.kernels.device.Device;
import dev.praline.kernels.ir.ScalarType;
import java.util.HashMap;
import java.util.Map;

/** The arrays that a launch needs besides its arguments. They are kept for the next, since the queue is in order. */
final class Scratch {
    private record Use(ScalarType element, int position) {}

    private record Array(Device.Memory memory, int length) {}

    private final Device device;
    private final Map<Use, Array> arrays = new HashMap<>();

    Scratch(Device device) {
        this.device = device;
    }

    /** An array of at least the given length, other than those at other positions. */
    Device.Memory get(int position, ScalarType element, int length) {
        Use use = new Use(element, position);
        Array array = arrays.get(use);
        if (array == null || array.length < length) {
            if (array != null) {
                arrays.remove(use).memory.release();
            }
            array = new Array(device.allocate(element, length), length);
            arrays.put(use, array);
        }
        return array.memory;
    }

    void release() {
        arrays.values().forEach(array -> array.memory.release());
        arrays.clear();
    }
}
