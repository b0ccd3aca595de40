package dev.praline.sac.values;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Elements as the bytes that files and C functions hold. */
public final class RawBytes {
    private RawBytes() {}

    public static Buffer decode(ByteBuffer bytes, ScalarType type, int count) {
        Buffer buffer = Buffer.allocate(type, count);
        switch (buffer) {
            case Buffer.Bytes target -> bytes.get(target.write());
            case Buffer.Shorts target -> bytes.asShortBuffer().get(target.write());
            case Buffer.Ints target -> bytes.asIntBuffer().get(target.write());
            case Buffer.Longs target -> bytes.asLongBuffer().get(target.write());
            case Buffer.Floats target -> bytes.asFloatBuffer().get(target.write());
            case Buffer.Doubles target -> bytes.asDoubleBuffer().get(target.write());
            case Buffer.Bools target -> {
                for (int i = 0; i < count; i++) {
                    target.write()[i] = bytes.get() != 0;
                }
            }
        }
        return buffer;
    }

    public static byte[] encode(Buffer buffer, ByteOrder order) {
        if ((long) buffer.length() * buffer.type().bytes() > Shapes.MOST_ELEMENTS) {
            throw GuestError.at(null, "an array of more than 2 GB cannot be written in one piece");
        }
        ByteBuffer bytes =
                ByteBuffer.allocate(buffer.length() * buffer.type().bytes()).order(order);
        switch (buffer) {
            case Buffer.Bytes source -> bytes.put(source.read());
            case Buffer.Shorts source -> bytes.asShortBuffer().put(source.read());
            case Buffer.Ints source -> bytes.asIntBuffer().put(source.read());
            case Buffer.Longs source -> bytes.asLongBuffer().put(source.read());
            case Buffer.Floats source -> bytes.asFloatBuffer().put(source.read());
            case Buffer.Doubles source -> bytes.asDoubleBuffer().put(source.read());
            case Buffer.Bools source -> {
                for (boolean element : source.read()) {
                    bytes.put((byte) (element ? 1 : 0));
                }
            }
        }
        return bytes.array();
    }

    /** The elements of an array, or a scalar as the only element. */
    public static Buffer bufferOf(Object value) {
        if (value instanceof ArrayValue array) {
            return array.elements();
        }
        Buffer single = Buffer.allocate(Scalars.typeOf(value), 1);
        single.setBits(0, Scalars.toBits(value));
        return single;
    }

    /** An array, or the scalar if the shape has no axes. */
    public static Object valueOf(int[] shape, Buffer buffer) {
        return shape.length > 0 ? new ArrayValue(shape, buffer) : Scalars.fromBits(buffer.type(), buffer.bitsAt(0));
    }
}
