package dev.praline.sac.types;

import dev.praline.kernels.ir.ScalarType;
import java.util.Locale;

/** A built-in element type. */
public enum Primitive implements Element {
    BOOL(ScalarType.BOOL, false),
    CHAR(ScalarType.I8, true),
    BYTE(ScalarType.I8, false),
    SHORT(ScalarType.I16, false),
    INT(ScalarType.I32, false),
    LONG(ScalarType.I64, false),
    LONGLONG(ScalarType.I64, false),
    UBYTE(ScalarType.I8, true),
    USHORT(ScalarType.I16, true),
    UINT(ScalarType.I32, true),
    ULONG(ScalarType.I64, true),
    ULONGLONG(ScalarType.I64, true),
    FLOAT(ScalarType.F32, false),
    DOUBLE(ScalarType.F64, false);

    private final ScalarType scalar;
    private final boolean unsigned;

    Primitive(ScalarType scalar, boolean unsigned) {
        this.scalar = scalar;
        this.unsigned = unsigned;
    }

    public static Primitive named(String keyword) {
        return valueOf(keyword.toUpperCase(Locale.ROOT));
    }

    public ScalarType scalar() {
        return scalar;
    }

    public boolean isUnsigned() {
        return unsigned;
    }

    public boolean isNumber() {
        return this != BOOL && this != CHAR;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
