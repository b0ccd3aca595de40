package dev.praline.sac.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import dev.praline.il.arrays.Shapes;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A string: bytes that never change. Other languages see them as UTF-8.
 *
 * <p>It is a prefix of a store, which longer strings may share. So appending in a loop takes amortised constant time.
 */
@ExportLibrary(InteropLibrary.class)
public final class SacString implements TruffleObject {
    public static final SacString EMPTY = new SacString(new byte[0]);

    /** Bytes with room to spare. Each is written once, by the thread that has claimed it. */
    private record Store(byte[] bytes, AtomicInteger claimed) {
        Store(byte[] bytes, int claimed) {
            this(bytes, new AtomicInteger(claimed));
        }

        boolean claim(int from, int to) {
            return to <= bytes.length && claimed.compareAndSet(from, to);
        }
    }

    // Being final, these let any thread see the bytes that were written before the string was made.
    private final Store store;
    private final int length;

    /** As in C, a string ends at its first zero byte. */
    public SacString(byte[] bytes) {
        int end = 0;
        while (end < bytes.length && bytes[end] != 0) {
            end++;
        }
        store = new Store(end == bytes.length ? bytes : Arrays.copyOf(bytes, end), end);
        length = end;
    }

    private SacString(Store store, int length) {
        this.store = store;
        this.length = length;
    }

    public static SacString of(String text) {
        return new SacString(text.getBytes(StandardCharsets.UTF_8));
    }

    /** From text that has one character for each byte. */
    public static SacString ofLatin(String text) {
        return new SacString(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    public int length() {
        return length;
    }

    /** As in C, the byte after the last is zero. */
    public byte at(int position) {
        return position == length ? 0 : store.bytes[Objects.checkIndex(position, length)];
    }

    /** Must not be changed. It may be a copy, so it takes time in proportion to the length. */
    public byte[] bytes() {
        return length == store.bytes.length ? store.bytes : copy(0, length);
    }

    public byte[] copy(int from, int to) {
        Objects.checkFromToIndex(from, to, length);
        return Arrays.copyOfRange(store.bytes, from, to);
    }

    /** The two lengths must add up to at most {@link Shapes#MOST_ELEMENTS}. */
    public SacString append(SacString tail) {
        if (tail.length == 0) {
            return this;
        }
        int total = length + tail.length;
        Store target = store;
        if (!store.claim(length, total)) {
            target = new Store(new byte[(int) Math.min(total + total / 2L, Shapes.MOST_ELEMENTS)], total);
            System.arraycopy(store.bytes, 0, target.bytes, 0, length);
        }
        System.arraycopy(tail.store.bytes, 0, target.bytes, length, tail.length);
        return new SacString(target, total);
    }

    /** As C's {@code strncmp}: the difference of the first bytes that differ among the first {@code most}, or 0. */
    public int compare(SacString other, int most) {
        int at = Arrays.mismatch(
                store.bytes, 0, Math.clamp(most, 0, length), other.store.bytes, 0, Math.clamp(most, 0, other.length));
        return at < 0 ? 0 : Byte.toUnsignedInt(at(at)) - Byte.toUnsignedInt(other.at(at));
    }

    /** One character for each byte. */
    public String latin() {
        return new String(store.bytes, 0, length, StandardCharsets.ISO_8859_1);
    }

    @ExportMessage
    boolean isString() {
        return true;
    }

    @ExportMessage(name = "asString")
    @TruffleBoundary
    @Override
    public String toString() {
        return new String(store.bytes, 0, length, StandardCharsets.UTF_8);
    }
}
