package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** A shift to the right that brings in zeros. */
abstract class UnsignedRightShiftNode extends BinaryNode {
    @Specialization
    int doInt(int a, int b) {
        return a >>> b;
    }

    @Specialization
    long doLong(long a, long b) {
        return a >>> b;
    }

    @Specialization
    short doShort(short a, short b) {
        return (short) (Short.toUnsignedInt(a) >>> b);
    }

    @Specialization
    byte doByte(byte a, byte b) {
        return (byte) (Byte.toUnsignedInt(a) >>> b);
    }
}
