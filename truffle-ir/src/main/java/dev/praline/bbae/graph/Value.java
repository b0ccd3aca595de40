package dev.praline.bbae.graph;

import dev.praline.kernels.ir.ScalarType;

/** An operand. */
public sealed interface Value {
    Type type();

    /** A scalar in the form of a kernel constant. One without a suffix is untyped until its use decides. */
    record Literal(Type type, long bits, boolean untyped) implements Value {}

    /** An argument or a result. The number is unique in its function. */
    record Variable(int number, String name, Type type) implements Value {}

    /** The address of a stack slot. */
    record Slot(String name, long size) implements Value {
        @Override
        public Type type() {
            return new Type.Scalar(ScalarType.I64);
        }
    }
}
