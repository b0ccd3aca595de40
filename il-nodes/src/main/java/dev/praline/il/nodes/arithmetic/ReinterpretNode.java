package dev.praline.il.nodes.arithmetic;

import com.oracle.truffle.api.dsl.Specialization;

/** The float with the bits of an integer of its size, or the other way round. */
abstract class ReinterpretNode extends UnaryNode {
    @Specialization
    float doInt(int bits) {
        return Float.intBitsToFloat(bits);
    }

    @Specialization
    double doLong(long bits) {
        return Double.longBitsToDouble(bits);
    }

    @Specialization
    int doFloat(float value) {
        return Float.floatToRawIntBits(value);
    }

    @Specialization
    long doDouble(double value) {
        return Double.doubleToRawLongBits(value);
    }
}
