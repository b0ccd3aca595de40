package dev.praline.il.memory;

import com.oracle.truffle.api.Assumption;

/** A run of bytes: a variable, a stack slot, a static, a heap block, or the empty one that stands for a function. */
public final class ByteRegion {
    /** What may be done with a region. */
    public enum Kind {
        VARIABLE,
        CONSTANT,
        HEAP
    }

    public static final int LARGEST = Integer.MAX_VALUE - 8;

    /** Fills the unused slots of the table. */
    static final ByteRegion NOWHERE = new ByteRegion(new byte[0], Kind.CONSTANT, null);

    final byte[] bytes;
    final Kind kind;
    final AddressableFunction routine;
    /** The address of its first byte, or 0 while it is not in the table. */
    long base;
    /** Holds until the region is released. It is made when a node first caches the region. */
    Assumption alive;

    ByteRegion(byte[] bytes, Kind kind, AddressableFunction routine) {
        this.bytes = bytes;
        this.kind = kind;
        this.routine = routine;
    }
}
