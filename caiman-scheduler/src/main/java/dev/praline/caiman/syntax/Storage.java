package dev.praline.caiman.syntax;

import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import java.math.BigInteger;

/** What a value is made of. */
public sealed interface Storage {
    Scalar I32 = new Scalar(ScalarType.I32, false);

    /** How much of a buffer it takes. */
    long bytes();

    record Scalar(ScalarType type, boolean unsigned) implements Storage {
        @Override
        public long bytes() {
            return type.bytes();
        }

        public boolean holds(BigInteger number) {
            int bits = type.bytes() * Byte.SIZE;
            return unsigned ? number.signum() >= 0 && number.bitLength() <= bits : number.bitLength() < bits;
        }

        /** A whole number converted to this type, in the form of a constant of the kernel IR. */
        public long convert(BigInteger number) {
            return type.isFloat()
                    ? Operations.fromDouble(type, type == ScalarType.F32 ? number.floatValue() : number.doubleValue())
                    : Operations.narrow(type, number.longValue());
        }

        @Override
        public String toString() {
            return (type.isFloat() ? "f" : unsigned ? "u" : "i") + type.bytes() * Byte.SIZE;
        }
    }

    record Array(Scalar element, int length) implements Storage {
        @Override
        public long bytes() {
            return element.bytes() * length;
        }

        @Override
        public String toString() {
            return "array<" + element + ", " + length + ">";
        }
    }

    /** A type of the foreign interface that can be declared, but of which no value can be made. */
    record Opaque(String spelling) implements Storage {
        @Override
        public long bytes() {
            return Long.BYTES;
        }

        @Override
        public String toString() {
            return spelling;
        }
    }
}
