package dev.praline.il.language.check;

import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.ScalarType;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The type of a value. Sizes are formulas, because bounds may be known only at run time. */
sealed interface Type
        permits Type.Basic, Type.Text, Type.Pointer, Type.Ref, Type.Array, Type.Allocatable, Type.Code, Composite {
    /** The machine type of a scalar; null for any other type. */
    default ScalarType scalar() {
        return this instanceof Pointer || this instanceof Ref ? ScalarType.I64 : null;
    }

    default PureExpression size() {
        return switch (this) {
            case Basic basic ->
                PureExpressions.size(
                        basic.scalar == null
                                ? (basic.part() == null
                                        ? 1
                                        : 2L * basic.part().scalar.bytes())
                                : basic.scalar.bytes());
            case Text text -> text.length;
            case Array array ->
                array.dimensions.stream()
                        .map(Dimension::extentOrZero)
                        .reduce(array.element.size(), PureExpressions::multiply);
            case Allocatable array -> PureExpressions.size(Long.BYTES * (1L + array.lowers.size()));
            case Composite composite -> PureExpressions.size(composite.size);
            case Pointer _, Ref _, Code _ -> PureExpressions.size(Long.BYTES);
        };
    }

    default long alignment() {
        return switch (this) {
            case Basic basic ->
                basic.part() == null
                        ? ((PureExpression.Const) size()).bits()
                        : basic.part().alignment();
            case Text _ -> 1;
            case Array array -> array.element.alignment();
            case Composite composite -> composite.alignment;
            default -> Long.BYTES;
        };
    }

    default boolean isInteger() {
        return this instanceof Basic && scalar() != null && scalar().isInteger();
    }

    default boolean isReal() {
        return this == Basic.FLOAT || this == Basic.DOUBLE;
    }

    default boolean isComplex() {
        return this == Basic.COMPLEX || this == Basic.DOUBLE_COMPLEX;
    }

    default boolean isNumber() {
        return this instanceof Basic && this != Basic.VOID;
    }

    /** In rising order of rank for the usual conversions. */
    enum Basic implements Type {
        VOID(null),
        BOOLEAN_1(ScalarType.I8),
        BOOLEAN_2(ScalarType.I16),
        BOOLEAN(ScalarType.I32),
        BOOLEAN_8(ScalarType.I64),
        CHARACTER(ScalarType.I8),
        UNSIGNED_CHARACTER(ScalarType.I8),
        BYTE(ScalarType.I8),
        UNSIGNED_BYTE(ScalarType.I8),
        SHORT(ScalarType.I16),
        UNSIGNED_SHORT(ScalarType.I16),
        INTEGER(ScalarType.I32),
        UNSIGNED_INTEGER(ScalarType.I32),
        LONG(ScalarType.I64),
        UNSIGNED_LONG(ScalarType.I64),
        FLOAT(ScalarType.F32),
        DOUBLE(ScalarType.F64),
        COMPLEX(null),
        DOUBLE_COMPLEX(null);

        private final ScalarType scalar;

        Basic(ScalarType scalar) {
            this.scalar = scalar;
        }

        @Override
        public ScalarType scalar() {
            return scalar;
        }

        boolean isUnsigned() {
            return name().startsWith("UNSIGNED");
        }

        boolean isBoolean() {
            return compareTo(BOOLEAN_1) >= 0 && compareTo(BOOLEAN_8) <= 0;
        }

        boolean isCharacter() {
            return this == CHARACTER || this == UNSIGNED_CHARACTER;
        }

        /** The type of each half of a complex number, or null. */
        Basic part() {
            return this == COMPLEX ? FLOAT : this == DOUBLE_COMPLEX ? DOUBLE : null;
        }

        /** C's promotions and usual conversions. */
        Basic with(Basic other) {
            Basic higher = Collections.max(List.of(this, other, INTEGER));
            return higher == COMPLEX && (this == DOUBLE || other == DOUBLE) ? DOUBLE_COMPLEX : higher;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** A Fortran string. */
    record Text(PureExpression length) implements Type {
        @Override
        public String toString() {
            return "a string";
        }
    }

    record Pointer(Type target, boolean toConstant) implements Type {
        @Override
        public String toString() {
            return "a pointer to " + target;
        }
    }

    /** A reference, which is stored as an address. */
    record Ref(Type target) implements Type {}

    /** The extent is null where the upper bound is open. */
    record Dimension(PureExpression lower, PureExpression extent) {
        PureExpression extentOrZero() {
            return extent == null ? PureExpressions.ZERO : extent;
        }
    }

    /** The first index varies fastest. */
    record Array(Type element, List<Dimension> dimensions) implements Type {
        boolean isOpen() {
            return dimensions.stream().anyMatch(dimension -> dimension.extent == null);
        }

        @Override
        public String toString() {
            return "an array of " + element;
        }
    }

    /** An array that gets its extents from {@code allocate}. It is stored as an address followed by them. */
    record Allocatable(Type element, List<PureExpression> lowers) implements Type {}

    /** A function. Its formals are null if it is a Fortran procedure of which nothing more is known. */
    record Code(Type result, List<Formal> formals) implements Type {
        @Override
        public String toString() {
            return "a function";
        }
    }

    /** A formal. An untyped one has a null type; one without a default has a null tree for it. */
    record Formal(String name, Type type, boolean byReference, Tree fallback) {
        /** Null if it travels as a reference. */
        ScalarType passed() {
            return byReference ? null : type instanceof Array ? ScalarType.I64 : type.scalar();
        }
    }

    /** A type with the modifiers that apply to what is declared with it. */
    record Spec(Type type, Set<String> modifiers) {
        boolean isConstant() {
            return modifiers.contains("const");
        }
    }
}
