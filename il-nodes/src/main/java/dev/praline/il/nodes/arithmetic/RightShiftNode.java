package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** A shift to the right that keeps the sign. */
abstract class RightShiftNode extends BinaryNode {
    @Specialization
    int doInt(int a, int b) {
        return a >> b;
    }

    @Specialization
    long doLong(long a, long b) {
        return a >> b;
    }

    @Specialization
    short doShort(short a, short b) {
        return (short) (a >> b);
    }

    @Specialization
    byte doByte(byte a, byte b) {
        return (byte) (a >> b);
    }
}
