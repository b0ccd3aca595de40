package dev.praline.launcher.cache;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Copies the files of a module to a jar. */
final class JarCopy {
    static final String DESCRIPTOR = "module-info.class";

    private JarCopy() {}

    /** The edit takes a file's name and its content. */
    static void write(
            ModuleReference module, Predicate<String> keeps, BiFunction<String, byte[], byte[]> edit, Path jar)
            throws IOException {
        try (ModuleReader files = module.open();
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (String name : files.list().filter(keeps).toList()) {
                out.putNextEntry(new ZipEntry(name));
                try (InputStream in = files.open(name).orElseThrow()) {
                    out.write(edit.apply(name, in.readAllBytes()));
                }
            }
        }
    }

    static byte[] transform(byte[] type, ClassTransform change) {
        ClassFile format = ClassFile.of(ClassFile.StackMapsOption.GENERATE_STACK_MAPS);
        return format.transformClass(format.parse(type), change);
    }
}
