package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** Division; integers truncate. A divisor of -1 is kept from Graal, whose code deoptimises if a quotient overflows. */
abstract class DivNode extends BinaryNode {
    @Specialization
    int doInt(int a, int b) {
        checkDivisor(b);
        return b == -1 ? -a : a / b;
    }

    @Specialization
    long doLong(long a, long b) {
        checkDivisor(b);
        return b == -1 ? -a : a / b;
    }

    @Specialization
    short doShort(short a, short b) {
        checkDivisor(b);
        return (short) (a / b);
    }

    @Specialization
    byte doByte(byte a, byte b) {
        checkDivisor(b);
        return (byte) (a / b);
    }

    @Specialization
    double doDouble(double a, double b) {
        return a / b;
    }

    @Specialization
    float doFloat(float a, float b) {
        return a / b;
    }
}
