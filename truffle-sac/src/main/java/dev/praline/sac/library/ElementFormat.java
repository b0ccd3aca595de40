package dev.praline.sac.library;

import dev.praline.il.io.Printf;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import java.nio.charset.StandardCharsets;

/** Formats consecutive elements of a buffer as C's {@code printf} does. */
final class ElementFormat implements Printf.Arguments {
    private final Buffer buffer;
    private final boolean isUnsigned;
    private int next;
    private int end;

    ElementFormat(Buffer buffer, Element element) {
        this.buffer = buffer;
        this.isUnsigned = element instanceof Primitive primitive && primitive.isUnsigned();
    }

    /** The conversion for a type, with its length. */
    static String conversion(Primitive type) {
        String length = type.scalar() == ScalarType.I64 ? "l" : "";
        return type == Primitive.CHAR ? "c" : type.scalar().isFloat() ? "g" : length + (type.isUnsigned() ? "u" : "d");
    }

    /** The text has one character for each byte. */
    String format(String format, int first, int count) {
        next = first;
        end = first + count;
        return new String(
                Printf.format(format.getBytes(StandardCharsets.ISO_8859_1), this), StandardCharsets.ISO_8859_1);
    }

    private long take(boolean isFloat) {
        if (next == end || buffer.type().isFloat() != isFloat) {
            throw Invocation.error("the format does not fit the elements of the array");
        }
        return buffer.bitsAt(next++);
    }

    @Override
    public long nextInteger() {
        return isUnsigned ? Operations.zeroExtend(buffer.type(), take(false)) : take(false);
    }

    @Override
    public double nextDouble() {
        return Double.longBitsToDouble(take(true));
    }

    @Override
    public byte[] nextString(int limit) {
        throw Invocation.error("the format asks for a string, but the array has numbers");
    }
}
