package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** The remainder that follows the dividend. */
abstract class ModNode extends BinaryNode {
    @Specialization
    int doInt(int a, int b) {
        checkDivisor(b);
        return a % b;
    }

    @Specialization
    long doLong(long a, long b) {
        checkDivisor(b);
        return a % b;
    }

    @Specialization
    short doShort(short a, short b) {
        checkDivisor(b);
        return (short) (a % b);
    }

    @Specialization
    byte doByte(byte a, byte b) {
        checkDivisor(b);
        return (byte) (a % b);
    }

    @Specialization
    double doDouble(double a, double b) {
        return a % b;
    }

    @Specialization
    float doFloat(float a, float b) {
        return a % b;
    }
}
