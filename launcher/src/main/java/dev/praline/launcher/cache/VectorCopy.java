package dev.praline.launcher.cache;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;

/**
 * The Vector API's classes, for the boot class path. The JVM caches no module graph with an incubating module in it,
 * and cannot make a cache from a run that has loaded a module by itself.
 */
final class VectorCopy {
    private VectorCopy() {}

    static void write(Path jar) throws IOException {
        JarCopy.write(
                ModuleFinder.ofSystem().find("jdk.incubator.vector").orElseThrow(),
                name -> !name.equals(JarCopy.DESCRIPTOR),
                (_, content) -> content,
                jar);
    }
}
