package dev.praline.il.memory;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.CompilerDirectives.ValueType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import dev.praline.kernels.runtime.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A position in a region, which may lie outside it. Other languages see the bytes from there on. */
@ValueType
@ExportLibrary(InteropLibrary.class)
public final class Reference implements TruffleObject {
    /** Where a variable points until it has storage. */
    public static final Reference NOWHERE = new Reference(ByteRegion.NOWHERE, 0);

    final ByteRegion region;
    final long offset;

    Reference(ByteRegion region, long offset) {
        this.region = region;
        this.offset = offset;
    }

    /** The start of a new region that takes over the bytes. */
    public static Reference to(byte[] bytes, ByteRegion.Kind kind) {
        return new Reference(new ByteRegion(bytes, kind, null), 0);
    }

    /** The start of a new region of zeros. */
    public static Reference allocate(long size, ByteRegion.Kind kind, Node location) {
        if (size < 0 || size > ByteRegion.LARGEST) {
            CompilerDirectives.transferToInterpreter();
            throw GuestError.format(
                    location, "cannot allocate %d bytes: a region has from 0 to %d", size, ByteRegion.LARGEST);
        }
        return to(new byte[(int) size], kind);
    }

    public Reference plus(long distance) {
        return new Reference(region, offset + distance);
    }

    /** The bytes from here to the end of the region. */
    public long room() {
        return region.size() - offset;
    }

    /** Whether a buffer is one that kernels use in place of this position's region. */
    public boolean isInRegionOf(Buffer buffer) {
        return region.layoutOf(buffer).isPresent();
    }

    /** The bytes from here on, in little-endian order. It is an error if the region does not have so many. */
    @TruffleBoundary
    public ByteBuffer bytes(long size, boolean writing) {
        check(size, writing, null);
        return ByteBuffer.wrap(
                        writing ? region.forWriting() : region.forReading(), size == 0 ? 0 : (int) offset, (int) size)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    void check(long size, boolean writing, Node location) {
        if (size != 0
                && (size < 0
                        || offset < 0
                        || offset > region.size() - size
                        || (writing && region.kind == ByteRegion.Kind.CONSTANT))) {
            CompilerDirectives.transferToInterpreter();
            throw refusal(size, writing, location);
        }
    }

    @TruffleBoundary
    GuestError refusal(long size, boolean writing, Node location) {
        String access = (writing ? "a write of " : "a read of ")
                + Long.toUnsignedString(size)
                + (size == 1 ? " byte" : " bytes");
        if (region == ByteRegion.NOWHERE) {
            return GuestError.at(location, access + " of storage that is not allocated");
        }
        if (region.routine != null) {
            return GuestError.at(location, access + " at the address of the function '" + region.routine.name() + "'");
        }
        return GuestError.at(
                location,
                size >= 0 && offset >= 0 && size <= room()
                        ? access + " to read-only storage"
                        : access + " at offset " + offset + " is out of bounds for a region of " + region.size()
                                + " bytes");
    }

    /** Copies bytes here. The two ranges may overlap. */
    public void copyFrom(Reference source, long size, Node location) {
        source.check(size, false, location);
        check(size, true, location);
        if (size != 0) {
            System.arraycopy(
                    source.region.forReading(), (int) source.offset, region.forWriting(), (int) offset, (int) size);
        }
    }

    @TruffleBoundary
    public void fill(long size, byte value) {
        check(size, true, null);
        if (size != 0) {
            Arrays.fill(region.forWriting(), (int) offset, (int) (offset + size), value);
        }
    }

    /** The bytes before the next zero, but at most {@code limit}. */
    @TruffleBoundary
    public byte[] string(int limit) {
        check(Math.min(limit, 1), false, null);
        int end = (int) offset;
        while (end - offset < limit && region.forReading()[end] != 0) {
            if (++end == region.size() && end - offset < limit) {
                throw GuestError.at(
                        null, "a string has no closing zero inside its region of " + region.size() + " bytes");
            }
        }
        return limit == 0 ? new byte[0] : Arrays.copyOfRange(region.forReading(), (int) offset, end);
    }

    @ExportMessage
    boolean hasArrayElements() {
        return true;
    }

    @ExportMessage
    long getArraySize() {
        return offset < 0 ? 0 : Math.max(0, room());
    }

    @ExportMessage
    boolean isArrayElementReadable(long index) {
        return index >= 0 && index < getArraySize();
    }

    @ExportMessage
    Object readArrayElement(long index) throws InvalidArrayIndexException {
        if (!isArrayElementReadable(index)) {
            throw InvalidArrayIndexException.create(index);
        }
        return region.forReading()[(int) (offset + index)];
    }
}
