package dev.praline.launcher;

/** Runs the programs from which the JVM learns what to put in its cache; see {@code bin/class-cache.sh}. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] programs) throws InterruptedException {
        for (String program : programs) {
            rehearse("run", program);
        }
        // A plain run does without picocli.
        rehearse("check", programs[0]);
        System.exit(0);
    }

    private static void rehearse(String... args) throws InterruptedException {
        int status = Main.execute(args);
        if (status != 0) {
            System.exit(status);
        }
    }
}
