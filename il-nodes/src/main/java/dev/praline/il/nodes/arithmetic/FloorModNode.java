package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** The remainder that follows the divisor. A divisor of -1 is set apart as in {@link DivNode}. */
abstract class FloorModNode extends BinaryNode {
    @Specialization
    int doInt(int a, int b) {
        checkDivisor(b);
        return b == -1 ? 0 : Math.floorMod(a, b);
    }

    @Specialization
    long doLong(long a, long b) {
        checkDivisor(b);
        return b == -1 ? 0 : Math.floorMod(a, b);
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
