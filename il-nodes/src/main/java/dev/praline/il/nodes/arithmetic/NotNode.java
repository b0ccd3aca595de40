package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** Logical on a bool, bitwise on an integer. */
abstract class NotNode extends UnaryNode {
    @Specialization
    boolean doBoolean(boolean a) {
        return !a;
    }

    @Specialization
    int doInt(int a) {
        return ~a;
    }

    @Specialization
    long doLong(long a) {
        return ~a;
    }

    @Specialization
    short doShort(short a) {
        return (short) ~a;
    }

    @Specialization
    byte doByte(byte a) {
        return (byte) ~a;
    }
}
