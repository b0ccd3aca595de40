package dev.praline.il.memory;

import dev.praline.il.errors.GuestError;
import dev.praline.il.io.Printf;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

/** The functions of C's library that use memory or streams. Their errors have no place; the caller adds its own. */
public record CLibrary(RunContext run) {
    private Reference at(long address, long size) {
        return size == 0 ? Reference.NOWHERE : Memory.of(run).resolve(address, size < 0 ? Long.MAX_VALUE : size, null);
    }

    /** The bytes of a C string, or the value itself if it already is bytes. */
    public byte[] string(Object value, int limit) {
        return value instanceof byte[] bytes
                ? bytes
                : limit == 0 ? new byte[0] : at((Long) value, 1).string(limit);
    }

    public int putchar(int character) {
        run.out().writeByte(character);
        return character & 0xFF;
    }

    public int puts(Object text) {
        byte[] bytes = string(text, Integer.MAX_VALUE);
        run.out().write(bytes);
        run.out().writeByte('\n');
        return bytes.length + 1;
    }

    /** The first value is the format. A string is an address or its bytes. */
    public int printf(List<Object> values) {
        Iterator<Object> rest = values.iterator();
        byte[] text = Printf.format(string(rest.next(), Integer.MAX_VALUE), new Printf.Arguments() {
            private Object next(String wanted, Predicate<Object> fits) {
                if (!rest.hasNext()) {
                    throw GuestError.at(
                            null, "the format of printf needs more than " + (values.size() - 1) + " arguments");
                }
                Object value = rest.next();
                if (!fits.test(value)) {
                    throw GuestError.at(
                            null,
                            "the format of printf needs " + wanted + ", not "
                                    + (value instanceof byte[] ? "a string" : Scalars.describe(value)));
                }
                return value;
            }

            @Override
            public long nextInteger() {
                Object value = next(
                        "an integer",
                        given -> given instanceof byte[] bytes
                                ? bytes.length == 1
                                : Scalars.typeOf(given) != null
                                        && !Scalars.typeOf(given).isFloat());
                return value instanceof byte[] character ? character[0] : Scalars.toBits(value);
            }

            @Override
            public double nextDouble() {
                return ((Number) next("a float", given -> given instanceof Double || given instanceof Float))
                        .doubleValue();
            }

            @Override
            public byte[] nextString(int limit) {
                return string(next("a string", given -> given instanceof byte[] || given instanceof Long), limit);
            }
        });
        run.out().write(text);
        return text.length;
    }

    public long calloc(long count, long size) {
        return Math.unsignedMultiplyHigh(count, size) == 0 ? Memory.of(run).allocate(count * size) : 0;
    }

    public long realloc(long address, long size) {
        Reference old = address == 0 ? Reference.NOWHERE : Memory.of(run).heapBlock(address);
        long moved = Memory.of(run).allocate(size);
        if (moved != 0) {
            long kept = Math.min(size, old.room());
            at(moved, kept).copyFrom(old, kept, null);
            Memory.of(run).free(address);
        }
        return moved;
    }

    public long memset(long address, int value, long size) {
        at(address, size).fill(size, (byte) value);
        return address;
    }

    public long memmove(long target, long source, long size) {
        at(target, size).copyFrom(at(source, size), size, null);
        return target;
    }

    public int memcmp(long first, long second, long size) {
        ByteBuffer left = at(first, size).bytes(size, false);
        ByteBuffer right = at(second, size).bytes(size, false);
        int differing = left.mismatch(right);
        return differing < 0 ? 0 : Byte.compareUnsigned(left.get(differing), right.get(differing));
    }

    public long strlen(Object text) {
        return string(text, Integer.MAX_VALUE).length;
    }

    public int strcmp(Object first, Object second) {
        byte[] left = string(first, Integer.MAX_VALUE);
        byte[] right = string(second, Integer.MAX_VALUE);
        int longest = Math.max(left.length, right.length);
        return Arrays.compareUnsigned(Arrays.copyOf(left, longest), Arrays.copyOf(right, longest));
    }
}
