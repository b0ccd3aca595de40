package dev.praline.launcher.cache;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.nio.file.Path;
import picocli.CommandLine;

/** Picocli with stack maps. It is built for Java 5, which had none, and the JVM caches no class without them. */
final class PicocliCopy {
    private PicocliCopy() {}

    static void write(Path jar) throws IOException {
        Path original = Path.of(URI.create(CommandLine.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        JarCopy.write(
                ModuleFinder.of(original).find("info.picocli").orElseThrow(),
                name -> name.startsWith("picocli/") && name.endsWith(".class"),
                (_, content) -> withStackMaps(content),
                jar);
    }

    private static byte[] withStackMaps(byte[] type) {
        ClassTransform relabelling = (builder, element) -> builder.with(
                element instanceof ClassFileVersion ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0) : element);
        return JarCopy.transform(
                type, relabelling.andThen(ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)));
    }
}
