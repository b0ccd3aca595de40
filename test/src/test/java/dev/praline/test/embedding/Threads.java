package dev.praline.test.embedding;

import java.util.List;
import java.util.Set;

/** The threads that were alive at one moment. */
record Threads(Set<Thread> alive) {
    static Threads now() {
        return new Threads(Thread.getAllStackTraces().keySet());
    }

    /** The names of those that have started since and still run, except what Graal and the JDK start for themselves. */
    List<String> startedSince() {
        return now().alive.stream()
                .filter(thread ->
                        !alive.contains(thread) && !thread.getClass().getName().startsWith("jdk.internal."))
                .map(Thread::getName)
                .filter(name -> !name.contains("Compiler"))
                .toList();
    }
}
