package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** The greater operand. */
abstract class MaxNode extends BinaryNode {
    @Specialization
    int doInt(int a, int b) {
        return Math.max(a, b);
    }

    @Specialization
    long doLong(long a, long b) {
        return Math.max(a, b);
    }

    @Specialization
    short doShort(short a, short b) {
        return (short) Math.max(a, b);
    }

    @Specialization
    byte doByte(byte a, byte b) {
        return (byte) Math.max(a, b);
    }

    @Specialization
    double doDouble(double a, double b) {
        return Math.max(a, b);
    }

    @Specialization
    float doFloat(float a, float b) {
        return Math.max(a, b);
    }
}
