package dev.praline.il.language.library;

import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import dev.praline.il.errors.GuestError;
import dev.praline.il.errors.GuestExit;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Memory;
import dev.praline.il.memory.Reference;
import dev.praline.il.memory.Transfers;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.runtime.ForeignRows;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.runtime.Tuple;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Storage, integer powers, and arrays on their way to and from other languages. */
public record Library(Memory memory) {
    public Reference newRegion(Object[] size) {
        return Reference.allocate((Long) size[0], ByteRegion.Kind.VARIABLE, null);
    }

    /** Releases a region, and gives a new one of a size. */
    public Reference replaceRegion(Object[] values) {
        memory.release((Reference) values[0]);
        return Reference.allocate((Long) values[1], ByteRegion.Kind.VARIABLE, null);
    }

    /** The region itself if it has a size, or else a larger one with its bytes. */
    public Reference grow(Object[] values) {
        Reference old = (Reference) values[0];
        long size = (Long) values[1];
        if (size <= old.room()) {
            return old;
        }
        Reference larger = Reference.allocate(
                Math.max(size, Math.min(2 * size, ByteRegion.LARGEST)), ByteRegion.Kind.VARIABLE, null);
        larger.copyFrom(old, old.room(), null);
        return larger;
    }

    public long allocate(Object[] size) {
        return memory.allocate((Long) size[0]);
    }

    public void free(Object[] address) {
        memory.free((Long) address[0]);
    }

    public static void exit(Object[] status) {
        throw new GuestExit(((Long) status[0]).intValue());
    }

    public static long power(long base, long exponent) {
        if (exponent < 0) {
            if (base == 0) {
                throw GuestError.at(null, Operators.DIVISION_BY_ZERO);
            }
            return Math.abs(base) != 1 ? 0 : exponent % 2 == 0 ? 1 : base;
        }
        long result = 1;
        long square = base;
        for (long rest = exponent; rest > 0; rest >>= 1) {
            result *= rest % 2 == 0 ? 1 : square;
            square *= square;
        }
        return result;
    }

    public long argumentVector(List<String> words) {
        ByteBuffer vector = ByteBuffer.allocate((words.size() + 1) * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        words.forEach(word -> vector.putLong(memory.addressOf(string(word))));
        return memory.addressOf(Reference.to(vector.array(), ByteRegion.Kind.VARIABLE));
    }

    private static Reference string(String text) {
        return Reference.to((text + '\0').getBytes(StandardCharsets.UTF_8), ByteRegion.Kind.VARIABLE);
    }

    /** Takes a position and the extents, and gives nested arrays whose innermost index varies fastest. */
    public static Object exportArray(ScalarType type, Object[] values) {
        Reference start = (Reference) values[0];
        if (values.length == 1) {
            return Transfers.scalar(start, type);
        }
        long stride = Arrays.stream(values, 1, values.length - 1)
                .mapToLong(Long.class::cast)
                .reduce(type.bytes(), (a, b) -> a * b);
        Object[] inner = Arrays.copyOf(values, values.length - 1);
        return new Tuple(LongStream.range(0, (Long) values[values.length - 1])
                .mapToObj(index -> {
                    inner[0] = start.plus(index * stride);
                    return exportArray(type, inner);
                })
                .toArray());
    }

    /** A copy of a string or of an array of any depth; no storage for a number, which is an address. */
    public static Reference importArray(Object foreign, ScalarType type, String role) {
        InteropLibrary interop = InteropLibrary.getUncached();
        try {
            if (interop.isNumber(foreign) || interop.isString(foreign)) {
                return interop.isNumber(foreign) ? Reference.NOWHERE : string(interop.asString(foreign));
            }
            List<Buffer> rows = new ArrayList<>();
            if (gather(foreign, type, rows)) {
                Reference copy = Reference.allocate(
                        rows.stream().mapToLong(Buffer::length).sum() * type.bytes(), ByteRegion.Kind.VARIABLE, null);
                long offset = 0;
                for (Buffer row : rows) {
                    Transfers.write(row, copy.plus(offset));
                    offset += (long) row.length() * type.bytes();
                }
                return copy;
            }
        } catch (InteropException unreadable) {
            throw GuestError.at(null, role + " cannot be read as an array");
        }
        throw GuestError.at(
                null, role + " must be an array of " + Scalars.name(type) + ", but is " + Scalars.describe(foreign));
    }

    private static boolean gather(Object array, ScalarType type, List<Buffer> rows) throws InteropException {
        int length = ForeignRows.length(array);
        Buffer row = Buffer.allocate(type, Math.max(0, length));
        if (length < 0 || ForeignRows.copy(array, row, 0, length)) {
            rows.add(row);
            return length >= 0;
        }
        for (int i = 0; i < length; i++) {
            if (!gather(ForeignRows.element(array, i), type, rows)) {
                return false;
            }
        }
        return true;
    }

    /** Takes a foreign value and the copy that was made of it. */
    public long addressOrCopy(Object[] values) {
        return values[0] instanceof Number address ? address.longValue() : memory.addressOf((Reference) values[1]);
    }
}
