package dev.praline.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_Object;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.constant.ClassDesc;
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
}
