package dev.praline.il.language.library;

import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;

/** The operations on complex numbers that are not written out in line. */
public record Complex(double real, double imaginary) {
    private static final int LARGEST_REPEATED = 1024;

    public static Complex of(Object real, Object imaginary) {
        return new Complex(((Number) real).doubleValue(), ((Number) imaginary).doubleValue());
    }

    public Reference stored() {
        return Reference.to(
                ByteBuffer.allocate(2 * Double.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putDouble(real)
                        .putDouble(imaginary)
                        .array(),
                ByteRegion.Kind.CONSTANT);
    }

    private Complex times(Complex other) {
        return new Complex(
                real * other.real - imaginary * other.imaginary, real * other.imaginary + imaginary * other.real);
    }

    /** Smith's method, which does not overflow on the way. */
    public Complex over(Complex other) {
        if (Math.abs(other.real) < Math.abs(other.imaginary)) {
            return new Complex(imaginary, -real).over(new Complex(other.imaginary, -other.real));
        }
        double ratio = other.imaginary / other.real;
        double scale = other.real + other.imaginary * ratio;
        return new Complex((real + imaginary * ratio) / scale, (imaginary - real * ratio) / scale);
    }

    public Complex power(Complex exponent) {
        if (exponent.imaginary != 0
                || exponent.real != Math.rint(exponent.real)
                || Math.abs(exponent.real) > LARGEST_REPEATED) {
            return real == 0 && imaginary == 0 ? this : exponent.times(log()).exp();
        }
        Complex one = new Complex(1, 0);
        Complex product = Collections.nCopies((int) Math.abs(exponent.real), this).stream()
                .reduce(one, Complex::times);
        return exponent.real < 0 ? one.over(product) : product;
    }

    public Complex sqrt() {
        double larger = Math.sqrt((Math.abs(real) + Math.hypot(real, imaginary)) / 2);
        double smaller = larger == 0 ? 0 : Math.abs(imaginary) / (2 * larger);
        return real >= 0
                ? new Complex(larger, Math.copySign(smaller, imaginary))
                : new Complex(smaller, Math.copySign(larger, imaginary));
    }

    public Complex exp() {
        return new Complex(Math.exp(real) * Math.cos(imaginary), Math.exp(real) * Math.sin(imaginary));
    }

    public Complex log() {
        return new Complex(Math.log(Math.hypot(real, imaginary)), Math.atan2(imaginary, real));
    }

    public Complex sin() {
        return new Complex(Math.sin(real) * Math.cosh(imaginary), Math.cos(real) * Math.sinh(imaginary));
    }

    public Complex cos() {
        return new Complex(Math.cos(real) * Math.cosh(imaginary), -Math.sin(real) * Math.sinh(imaginary));
    }
}
