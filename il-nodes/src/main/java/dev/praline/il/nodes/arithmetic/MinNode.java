package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** The lesser operand. */
abstract class MinNode extends BinaryNode {
    @Specialization
    int doInt(int a, int b) {
        return Math.min(a, b);
    }

    @Specialization
    long doLong(long a, long b) {
        return Math.min(a, b);
    }

    @Specialization
    short doShort(short a, short b) {
        return (short) Math.min(a, b);
    }

    @Specialization
    byte doByte(byte a, byte b) {
        return (byte) Math.min(a, b);
    }

    @Specialization
    double doDouble(double a, double b) {
        return Math.min(a, b);
    }

    @Specialization
    float doFloat(float a, float b) {
        return Math.min(a, b);
    }
}
