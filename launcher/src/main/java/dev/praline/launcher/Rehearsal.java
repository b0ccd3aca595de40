package dev.praline.launcher;

/** Runs the programs from which the JVM learns what to put in its class cache; see {@code bin/class-cache.sh}. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] programs) {
        for (String program : programs) {
            // Compiling in the foreground makes sure that Graal has run before the JVM ends.
            int status = Praline.execute(Terminal.ofProcess(), "run", "--engine.BackgroundCompilation=false", program);
            if (status != 0) {
                System.exit(status);
            }
        }
        System.exit(0);
    }
}
