package dev.praline.sac.library;

import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import dev.praline.il.io.Printf;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;

/** Reads the elements of a {@code .npy} file as another type. Floats round; nothing else may change a value. */
final class NpyReader {
    private static final int PIECE = 1 << 13;

    private final NpyHeader header;
    private final String file;
    private final Primitive wanted;
    private final int count;
    private int next;

    NpyReader(NpyHeader header, String file, Primitive wanted) {
        this.header = header;
        this.file = file;
        this.wanted = wanted;
        this.count = Shapes.size(header.shape());
    }

    /** @param available no more bytes than this can follow, so that a false header allocates nothing */
    Object read(InputStream input, long available) throws IOException {
        int size = header.type().bytes();
        if (available / size < count) {
            throw cutShort();
        }
        Buffer elements = Buffer.allocate(wanted.scalar(), count);
        byte[] piece = new byte[PIECE * size];
        while (next < count) {
            int length = Math.min(PIECE, count - next) * size;
            if (input.readNBytes(piece, 0, length) < length) {
                throw cutShort();
            }
            convert(ByteBuffer.wrap(piece, 0, length).order(header.order()), elements);
        }
        return RawBytes.valueOf(header.shape(), elements);
    }

    private GuestError cutShort() {
        return Invocation.error(file + " is cut short: its header promises " + count + " elements");
    }

    private void convert(ByteBuffer bytes, Buffer elements) {
        for (; bytes.hasRemaining(); next++) {
            elements.setBits(offset(), element(bytes));
        }
    }

    private long element(ByteBuffer bytes) {
        return switch (header.type()) {
            case BOOL -> signed(bytes.get() == 0 ? 0 : 1);
            case INT8 -> signed(bytes.get());
            case INT16 -> signed(bytes.getShort());
            case INT32 -> signed(bytes.getInt());
            case INT64 -> signed(bytes.getLong());
            case UINT8 -> signed(Byte.toUnsignedLong(bytes.get()));
            case UINT16 -> signed(Short.toUnsignedLong(bytes.getShort()));
            case UINT32 -> signed(Integer.toUnsignedLong(bytes.getInt()));
            case UINT64 -> unsigned(bytes.getLong());
            case FLOAT16 -> real(Float.float16ToFloat(bytes.getShort()));
            case FLOAT32 -> real(bytes.getFloat());
            case FLOAT64 -> real(bytes.getDouble());
        };
    }

    private long signed(long value) {
        if (wanted.scalar().isFloat()) {
            return Operations.convert(wanted.scalar(), ScalarType.I64, value, false);
        } else if (!WholeNumber.ofSigned(value).fits(wanted)) {
            throw misfit(Long.toString(value));
        }
        return value;
    }

    private long unsigned(long value) {
        if (wanted.scalar().isFloat()) {
            return Operations.convert(wanted.scalar(), ScalarType.I64, value, true);
        } else if (!WholeNumber.ofUnsigned(value).fits(wanted)) {
            throw misfit(Long.toUnsignedString(value));
        }
        return value;
    }

    private long real(double value) {
        if (wanted == Primitive.DOUBLE
                || (wanted == Primitive.FLOAT && Float.isInfinite((float) value) == Double.isInfinite(value))) {
            return Operations.fromDouble(wanted.scalar(), value);
        }
        boolean isWhole = Double.isFinite(value) && value == Math.rint(value);
        if (wanted != Primitive.FLOAT && isWhole && WholeNumber.ofReal(value).fits(wanted)) {
            return WholeNumber.ofReal(value).bits();
        }
        throw misfit(
                isWhole && Math.abs(value) <= 0x1p64
                        ? Printf.formatDouble(value, 'f', 0)
                        : header.type() == NpyHeader.Stored.FLOAT64
                                ? Double.toString(value)
                                : Float.toString((float) value));
    }

    /** Where the next element of the file belongs in the array. */
    private int offset() {
        if (!header.isByColumn()) {
            return next;
        }
        int rest = next;
        int offset = 0;
        for (int extent : header.shape()) {
            offset = offset * extent + rest % extent;
            rest /= extent;
        }
        return offset;
    }

    private GuestError misfit(String value) {
        int[] index = header.shape().clone();
        for (int axis = index.length - 1, rest = offset(); axis >= 0; axis--) {
            index[axis] = rest % header.shape()[axis];
            rest /= header.shape()[axis];
        }
        return Invocation.error(file + " has the " + header.type().name().toLowerCase(Locale.ROOT) + " " + value
                + " at " + Shapes.text(index) + ", which does not fit the type " + wanted);
    }
}
