package dev.praline.kernels.bytecode;

import dev.praline.kernels.ir.ScalarType;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;

/** How the JVM holds the scalar types. */
public final class JvmTypes {
    private JvmTypes() {}

    /** The kind of an array's elements. */
    public static TypeKind stored(ScalarType type) {
        return switch (type) {
            case BOOL -> TypeKind.BOOLEAN;
            case I8 -> TypeKind.BYTE;
            case I16 -> TypeKind.SHORT;
            case I32 -> TypeKind.INT;
            case I64 -> TypeKind.LONG;
            case F32 -> TypeKind.FLOAT;
            case F64 -> TypeKind.DOUBLE;
        };
    }

    /** The kind of a local variable or an operand. */
    public static TypeKind loaded(ScalarType type) {
        return stored(type).asLoadable();
    }

    public static ClassDesc scalar(ScalarType type) {
        return loaded(type).upperBound();
    }

    public static ClassDesc array(ScalarType element) {
        return stored(element).upperBound().arrayType();
    }

    public static ClassDesc of(Class<?> type) {
        return ClassDesc.ofDescriptor(type.descriptorString());
    }
}
