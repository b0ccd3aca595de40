package dev.praline.il.runtime;

/** The system that Praline runs on. */
public final class Platform {
    private Platform() {}

    public static boolean isWindows() {
        return System.getProperty("os.name").startsWith("Windows");
    }
}
