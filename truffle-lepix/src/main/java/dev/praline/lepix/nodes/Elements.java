package dev.praline.lepix.nodes;

import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;

/** Access to a buffer whose type is a constant of the code, so that the compiler needs no virtual call. */
final class Elements {
    private Elements() {}

    static Object read(ScalarType type, Buffer buffer, int position) {
        return switch (type) {
            case BOOL -> ((Buffer.Bools) buffer).read()[position];
            case I8 -> ((Buffer.Bytes) buffer).read()[position];
            case I16 -> ((Buffer.Shorts) buffer).read()[position];
            case I32 -> ((Buffer.Ints) buffer).read()[position];
            case I64 -> ((Buffer.Longs) buffer).read()[position];
            case F32 -> ((Buffer.Floats) buffer).read()[position];
            case F64 -> ((Buffer.Doubles) buffer).read()[position];
        };
    }

    static void write(ScalarType type, Buffer buffer, int position, Object value) {
        switch (type) {
            case BOOL -> ((Buffer.Bools) buffer).write()[position] = (Boolean) value;
            case I8 -> ((Buffer.Bytes) buffer).write()[position] = (Byte) value;
            case I16 -> ((Buffer.Shorts) buffer).write()[position] = (Short) value;
            case I32 -> ((Buffer.Ints) buffer).write()[position] = (Integer) value;
            case I64 -> ((Buffer.Longs) buffer).write()[position] = (Long) value;
            case F32 -> ((Buffer.Floats) buffer).write()[position] = (Float) value;
            case F64 -> ((Buffer.Doubles) buffer).write()[position] = (Double) value;
        }
    }
}
