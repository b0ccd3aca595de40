package dev.praline.launcher.cache;

import dev.praline.launcher.jit.CompilerModule;
import java.io.IOException;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.ModuleAttribute;
import java.lang.constant.ModuleDesc;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;

/**
 * Graal under another module name. The JVM caches only classes from the paths that it starts with, and on the module
 * path an empty module of the JDK hides one with Graal's own name.
 */
final class GraalCopy {
    /** JVMCI shows its services only to the original name. They offer Graal in place of C2, which we do not need. */
    private static final String JVMCI = "jdk.vm.ci.";

    private static final String INTRINSICS = "jdk/graal/compiler/hotspot/meta/HotSpotInvocationPlugins.class";

    private GraalCopy() {}

    static void write(Path compilerFolder, Path jar) throws IOException {
        JarCopy.write(
                ModuleFinder.of(compilerFolder).find(CompilerModule.NAME).orElseThrow(),
                name -> !name.startsWith("META-INF/services/" + JVMCI),
                GraalCopy::edit,
                jar);
    }

    private static byte[] edit(String name, byte[] content) {
        return switch (name) {
            case JarCopy.DESCRIPTOR -> JarCopy.transform(content, GraalCopy::rename);
            case INTRINSICS -> JarCopy.transform(content, GraalCopy::trustEveryLoader);
            default -> content;
        };
    }

    /** Graal applies intrinsics only to classes of the JDK's loaders, but needs them for its own, which now are not. */
    private static void trustEveryLoader(ClassBuilder type, ClassElement element) {
        if (element instanceof MethodModel method && method.methodName().equalsString("canBeIntrinsified")) {
            type.withMethodBody(
                    method.methodName(),
                    method.methodType(),
                    method.flags().flagsMask(),
                    code -> code.iconst_1().ireturn());
        } else {
            type.with(element);
        }
    }

    private static void rename(ClassBuilder type, ClassElement element) {
        type.with(element instanceof ModuleAttribute module ? renamed(module) : element);
    }

    private static ModuleAttribute renamed(ModuleAttribute module) {
        return ModuleAttribute.of(ModuleDesc.of(CompilerModule.NAME_OF_COPY), copy -> {
            module.requires().forEach(copy::requires);
            module.uses().forEach(copy::uses);
            module.provides().stream()
                    .filter(service -> !service.provides().asInternalName().startsWith(JVMCI.replace('.', '/')))
                    .forEach(copy::provides);
        });
    }
}
