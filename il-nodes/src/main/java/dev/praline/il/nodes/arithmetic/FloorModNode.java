package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** The remainder that follows the divisor. */
abstract class FloorModNode extends BinaryNode {
    @Specialization
    int doInt(int a, int b) {
        checkDivisor(b);
        return Math.floorMod(a, b);
    }

    @Specialization
    long doLong(long a, long b) {
        checkDivisor(b);
        return Math.floorMod(a, b);
    }

    @Specialization
    short doShort(short a, short b) {
        checkDivisor(b);
        return (short) Math.floorMod(a, b);
    }

    @Specialization
    byte doByte(byte a, byte b) {
        checkDivisor(b);
        return (byte) Math.floorMod(a, b);
    }
}
