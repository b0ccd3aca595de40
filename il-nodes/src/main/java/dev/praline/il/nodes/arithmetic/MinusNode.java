package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** Negation. */
abstract class MinusNode extends UnaryNode {
    @Specialization
    int doInt(int a) {
        return -a;
    }

    @Specialization
    long doLong(long a) {
        return -a;
    }

    @Specialization
    short doShort(short a) {
        return (short) -a;
    }

    @Specialization
    byte doByte(byte a) {
        return (byte) -a;
    }

    @Specialization
    double doDouble(double a) {
        return -a;
    }

    @Specialization
    float doFloat(float a) {
        return -a;
    }
}
