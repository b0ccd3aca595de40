package dev.praline.launcher.cache;

import java.io.IOException;
import java.nio.file.Path;

/** Writes the copies of libraries that the JVM can cache. */
public final class CacheableJars {
    private CacheableJars() {}

    /** Takes the folder of Graal's jars, and the folder to write in. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[1]);
        GraalCopy.write(Path.of(args[0]), folder.resolve("graal.jar"));
        PicocliCopy.write(folder.resolve("picocli.jar"));
        VectorCopy.write(folder.resolve("vector.jar"));
    }
}
