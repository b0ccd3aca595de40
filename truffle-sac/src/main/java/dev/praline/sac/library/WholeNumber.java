package dev.praline.sac.library;

import dev.praline.sac.types.Primitive;

/**
 * An integer as a file has it, before it is given a type.
 *
 * @param magnitude unsigned
 * @param overflows the magnitude needs more than 64 bits
 */
record WholeNumber(boolean isNegative, long magnitude, boolean overflows) {
    static WholeNumber ofSigned(long value) {
        return new WholeNumber(value < 0, Math.abs(value), false);
    }

    static WholeNumber ofUnsigned(long value) {
        return new WholeNumber(false, value, false);
    }

    /** Of a finite number with no fraction. */
    static WholeNumber ofReal(double value) {
        double size = Math.abs(value);
        long magnitude = size < 0x1p63 ? (long) size : (long) (size - 0x1p63) + Long.MIN_VALUE;
        return new WholeNumber(value < 0, magnitude, size >= 0x1p64);
    }

    /** This number with a further digit after it. */
    WholeNumber followedBy(int digit, int radix) {
        long shifted = magnitude * radix;
        boolean carries =
                Math.unsignedMultiplyHigh(magnitude, radix) != 0 || Long.compareUnsigned(shifted + digit, shifted) < 0;
        return new WholeNumber(isNegative, shifted + digit, overflows || carries);
    }

    /** Whether an integer type, or bool, has this value. */
    boolean fits(Primitive type) {
        long ones = type == Primitive.BOOL
                ? 1
                : -1L >>> (Long.SIZE - Byte.SIZE * type.scalar().bytes());
        boolean hasSign = type != Primitive.BOOL && !type.isUnsigned();
        long limit = hasSign ? (ones >>> 1) + (isNegative ? 1 : 0) : isNegative ? 0 : ones;
        return !overflows && Long.compareUnsigned(magnitude, limit) <= 0;
    }

    /** The low 64 bits, in two's complement. */
    long bits() {
        return isNegative ? -magnitude : magnitude;
    }

    /** The nearest long, as C's {@code strtol} gives it. */
    long saturated() {
        return fits(Primitive.LONG) ? bits() : isNegative ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    /** What C's {@code strtoul} gives, which negates after it has checked the range. */
    long saturatedUnsigned() {
        return overflows ? -1L : bits();
    }
}
