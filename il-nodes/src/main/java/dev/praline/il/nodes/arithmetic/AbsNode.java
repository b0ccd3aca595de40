package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** The absolute value. */
abstract class AbsNode extends UnaryNode {
    @Specialization
    int doInt(int a) {
        return Math.abs(a);
    }

    @Specialization
    long doLong(long a) {
        return Math.abs(a);
    }

    @Specialization
    short doShort(short a) {
        return (short) Math.abs(a);
    }

    @Specialization
    byte doByte(byte a) {
        return (byte) Math.abs(a);
    }

    @Specialization
    double doDouble(double a) {
        return Math.abs(a);
    }

    @Specialization
    float doFloat(float a) {
        return Math.abs(a);
    }
}
