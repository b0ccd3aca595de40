package dev.praline.kernels.ir;

/** The type of a scalar. Integers have no sign of their own: operations say how they read them. */
public enum ScalarType {
    BOOL(1),
    I8(1),
    I16(2),
    I32(4),
    I64(8),
    F32(4),
    F64(8);

    private final int bytes;

    ScalarType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    public boolean isFloat() {
        return this == F32 || this == F64;
    }

    public boolean isInteger() {
        return this != BOOL && !isFloat();
    }
}
