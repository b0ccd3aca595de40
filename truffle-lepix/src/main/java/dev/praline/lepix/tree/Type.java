package dev.praline.lepix.tree;

import dev.praline.kernels.ir.ScalarType;
import java.util.Locale;

/** The type of a value. */
public sealed interface Type permits Type.Basic, Type.Array, Struct {
    static Array image() {
        return new Array(Basic.PIXEL, 2);
    }

    /** The machine type of a scalar; null for any other type. */
    default ScalarType scalar() {
        return null;
    }

    default boolean isAggregate() {
        return !(this instanceof Basic);
    }

    default boolean isFloat() {
        return this == Basic.FLOAT || this == Basic.FLOAT64;
    }

    default boolean isInteger() {
        return this != Basic.PIXEL && scalar() != null && scalar().isInteger();
    }

    default boolean isNumber() {
        return isInteger() || isFloat();
    }

    /** The types that have no parts. A pixel is packed as {@code 0xAARRGGBB}. */
    enum Basic implements Type {
        BOOL(ScalarType.BOOL),
        INT8(ScalarType.I8),
        INT16(ScalarType.I16),
        INT(ScalarType.I32),
        INT64(ScalarType.I64),
        FLOAT(ScalarType.F32),
        FLOAT64(ScalarType.F64),
        PIXEL(ScalarType.I32),
        STRING(null),
        VOID(null);

        private final ScalarType scalar;

        Basic(ScalarType scalar) {
            this.scalar = scalar;
        }

        @Override
        public ScalarType scalar() {
            return scalar;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A rectangular array, whose element is never an array. The extents belong to the value. */
    record Array(Type element, int rank) implements Type {
        /** An array of {@code rank} more axes than {@code part} has. */
        public static Array of(Type part, int rank) {
            return part instanceof Array inner ? new Array(inner.element, inner.rank + rank) : new Array(part, rank);
        }

        /** What one index selects. */
        public Type row() {
            return rank == 1 ? element : new Array(element, rank - 1);
        }

        // Written out because a record's own are slow to link on a cold JVM.
        @Override
        public boolean equals(Object other) {
            return other instanceof Array that && element == that.element && rank == that.rank;
        }

        @Override
        public int hashCode() {
            return element.hashCode() + rank;
        }

        @Override
        public String toString() {
            return equals(image()) ? "image" : element + "[".repeat(rank) + "]".repeat(rank);
        }
    }
}
