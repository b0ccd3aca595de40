package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** Subtraction; integers wrap. */
abstract class SubNode extends BinaryNode {
    @Specialization
    int doInt(int a, int b) {
        return a - b;
    }

    @Specialization
    long doLong(long a, long b) {
        return a - b;
    }

    @Specialization
    short doShort(short a, short b) {
        return (short) (a - b);
    }

    @Specialization
    byte doByte(byte a, byte b) {
        return (byte) (a - b);
    }

    @Specialization
    double doDouble(double a, double b) {
        return a - b;
    }

    @Specialization
    float doFloat(float a, float b) {
        return a - b;
    }
}
