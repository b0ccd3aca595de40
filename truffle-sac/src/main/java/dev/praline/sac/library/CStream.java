package dev.praline.sac.library;

import dev.praline.il.errors.GuestError;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.Handle;
import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** A stream as C's {@code FILE} is one: bytes that can be pushed back, and a flag for having met the end. */
abstract sealed class CStream extends Handle permits TerminalStream, FileStream, MemoryStream {
    private final Deque<Integer> pushedBack = new ArrayDeque<>();
    private boolean metEnd;
    private long consumed;

    /** Present once a byte-order mark has announced UTF-16, which is then read as UTF-8. */
    private Optional<ByteOrder> wideOrder = Optional.empty();

    static boolean isSpace(int value) {
        return value == ' ' || (value >= '\t' && value <= '\r');
    }

    /** What a message calls it. */
    abstract String name();

    /** The next byte, or -1. */
    abstract int next();

    abstract void write(byte[] bytes);

    void flush() {}

    void close() {}

    final int read() {
        int value = !pushedBack.isEmpty() ? pushedBack.pop() : wideOrder.isPresent() ? nextOfWide() : next();
        metEnd |= value < 0;
        consumed += value < 0 ? 0 : 1;
        return value;
    }

    private int nextOfWide() {
        int unit = nextUnit();
        if (unit < 0) {
            return -1;
        }
        String character =
                Character.isHighSurrogate((char) unit) ? "" + (char) unit + (char) nextUnit() : "" + (char) unit;
        byte[] bytes = character.getBytes(StandardCharsets.UTF_8);
        for (int i = bytes.length - 1; i > 0; i--) {
            pushedBack.push(bytes[i] & 0xFF);
        }
        return bytes[0] & 0xFF;
    }

    /** Negative at the end. */
    private int nextUnit() {
        int first = next();
        int second = first < 0 ? -1 : next();
        return wideOrder.orElseThrow() == ByteOrder.BIG_ENDIAN
                ? first << Byte.SIZE | second
                : second << Byte.SIZE | first;
    }

    /** Reads a byte if it is the next. */
    final boolean accept(int wanted) {
        return peek() == wanted && read() == wanted;
    }

    /** The position of the next byte. */
    final long consumed() {
        return consumed;
    }

    /** Puts back the bytes from an offset on. */
    final void unread(byte[] bytes, int from) {
        for (int i = bytes.length - 1; i >= from; i--) {
            unread(bytes[i] & 0xFF);
        }
    }

    final void unread(int value) {
        if (value >= 0) {
            pushedBack.push(value);
            consumed--;
            metEnd = false;
        }
    }

    final int peek() {
        int value = read();
        unread(value);
        return value;
    }

    final boolean hasMetEnd() {
        return metEnd;
    }

    final int pushedBack() {
        return pushedBack.size();
    }

    final void forgetInput(long position) {
        consumed = position;
        wideOrder = position == 0 ? Optional.empty() : wideOrder;
        pushedBack.clear();
        metEnd = false;
    }

    /** At most so many bytes, ending after the first that is {@code last}. */
    final byte[] read(int most, int last) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int count = 0, value = 0; count < most && (count == 0 || value != last); count++) {
            value = read();
            if (value < 0) {
                break;
            }
            bytes.write(value);
        }
        return bytes.toByteArray();
    }

    /** Passes over the mark that Windows programs put at the start of a text. */
    final void skipByteOrderMark() {
        if (consumed != 0 || acceptAll(0xEF, 0xBB, 0xBF)) {
            return;
        }
        if (acceptAll(0xFF, 0xFE)) {
            wideOrder = Optional.of(ByteOrder.LITTLE_ENDIAN);
        } else if (acceptAll(0xFE, 0xFF)) {
            wideOrder = Optional.of(ByteOrder.BIG_ENDIAN);
        }
    }

    private boolean acceptAll(int... bytes) {
        int count = 0;
        while (count < bytes.length && accept(bytes[count])) {
            count++;
        }
        for (int i = count - 1; i >= 0 && count < bytes.length; i--) {
            unread(bytes[i]);
        }
        return count == bytes.length;
    }

    /** A comment runs from {@code #} to the end of its line. */
    final void skipSpaceAndComments() {
        skipSpace();
        while (peek() == '#') {
            while (peek() >= 0 && peek() != '\n' && peek() != '\r') {
                read();
            }
            skipSpace();
        }
    }

    /** The error for a number that has been read from here. */
    final GuestError misfit(String number, Primitive type) {
        return Invocation.error(name() + " has " + number + ", which does not fit the type " + type);
    }

    final void skipSpace() {
        skipByteOrderMark();
        while (isSpace(peek())) {
            read();
        }
    }

    /** After any space, at most so many bytes that are none. */
    final byte[] word(int most) {
        skipSpace();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (bytes.size() < most && peek() >= 0 && !isSpace(peek())) {
            bytes.write(read());
        }
        return bytes.toByteArray();
    }
}
