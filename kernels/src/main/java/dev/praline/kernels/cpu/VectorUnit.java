package dev.praline.kernels.cpu;

import dev.praline.kernels.bytecode.JvmTypes;
import java.lang.constant.ClassDesc;

/**
 * The processor's vector unit, reached through {@code jdk.incubator.vector}. That module is loaded on first use, so a
 * program without large loops pays nothing for it, and a JVM without it runs scalar code.
 */
final class VectorUnit {
    static final String PACKAGE = "jdk.incubator.vector";

    /** The size of a vector register, or zero if vectors are out of reach. */
    static final int BYTES = findBytes();

    private VectorUnit() {}

    private static int findBytes() {
        try {
            if (!isLoaded()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, PACKAGE);
            }
            Class<?> shape = Class.forName(PACKAGE + ".VectorShape");
            int bits = (int) shape.getMethod("vectorBitSize")
                    .invoke(shape.getMethod("preferredShape").invoke(null));
            return bits >= 128 ? Math.min(Integer.highestOneBit(bits), 512) / Byte.SIZE : 0;
        } catch (ReflectiveOperationException | LinkageError absent) {
            return 0;
        }
    }

    /** Whether the JVM has the module already, or a copy of its classes on the boot class path. */
    private static boolean isLoaded() {
        try {
            Class.forName(PACKAGE + ".VectorShape");
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    /** The declared type of a constant of {@code VectorOperators}, which differs between JDKs. */
    static ClassDesc operatorType(String name) {
        try {
            return JvmTypes.of(
                    Class.forName(PACKAGE + ".VectorOperators").getField(name).getType());
        } catch (ReflectiveOperationException missing) {
            throw new IllegalStateException("the Vector API has no operator " + name, missing);
        }
    }
}
