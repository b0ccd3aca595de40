package dev.praline.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Optional;
import java.util.function.Consumer;

/** Builds the class files of kernels. */
public final class ClassFiles {
    // A local that is live where paths join has one type, so no class needs to be loaded to find a common one.
    private static final ClassFile CLASS_FILE = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(
            type -> ClassHierarchyResolver.ClassHierarchyInfo.ofClass(type.equals(CD_Object) ? null : CD_Object)));

    private ClassFiles() {}

    /** Empty if the code is more than a JVM method can hold. */
    public static Optional<byte[]> build(ClassDesc name, Consumer<ClassBuilder> members) {
        try {
            return Optional.of(CLASS_FILE.build(name, members));
        } catch (IllegalArgumentException refused) {
            if (String.valueOf(refused.getMessage()).startsWith("Code length")) {
                return Optional.empty();
            }
            throw refused;
        }
    }

    /** Makes a class final, with one interface and a constructor without parameters. */
    public static void implement(ClassBuilder type, Class<?> face) {
        type.withFlags(ClassFile.ACC_FINAL).withInterfaceSymbols(JvmTypes.of(face));
        type.withMethodBody(
                ConstantDescs.INIT_NAME,
                MTD_void,
                0,
                code -> code.aload(0)
                        .invokespecial(CD_Object, ConstantDescs.INIT_NAME, MTD_void)
                        .return_());
    }

    /** An object of such a class, which is hidden in the package of the lookup and unloaded once nothing uses it. */
    public static <T> T instantiate(MethodHandles.Lookup lookup, byte[] bytes, Class<T> face) {
        try {
            Class<?> type = lookup.defineHiddenClass(bytes, true).lookupClass();
            Constructor<? extends T> constructor = type.asSubclass(face).getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException("a generated class cannot be made", impossible);
        }
    }
}
