package dev.praline.caiman.glsl;

import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;
import java.util.Locale;

/** The scalar types. Each of the last three converts implicitly to those after it. */
enum GlslType {
    BOOL(ScalarType.BOOL),
    INT(ScalarType.I32),
    UINT(ScalarType.I32),
    FLOAT(ScalarType.F32);

    final ScalarType scalar;

    GlslType(ScalarType scalar) {
        this.scalar = scalar;
    }

    static GlslType of(GlslParser.TypeContext type) {
        return valueOf(type.getText().toUpperCase(Locale.ROOT));
    }

    boolean isInteger() {
        return this == INT || this == UINT;
    }

    boolean convertsTo(GlslType other) {
        return this == other || (this != BOOL && compareTo(other) < 0);
    }

    Const zero() {
        return new Const(scalar, 0);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
