package dev.praline.lepix.check;

import dev.praline.il.source.CompileError;
import java.util.function.Supplier;

/** A part of the check that runs when it is first needed, because declarations may be used before they appear. */
final class Lazy<T> {
    private final Supplier<T> check;
    private boolean running;
    private T result;
    private CompileError failure;

    Lazy(Supplier<T> check) {
        this.check = check;
    }

    /** Whether asking for the result now would go round in a circle. */
    boolean isRunning() {
        return running;
    }

    T get() {
        if (result == null && failure == null) {
            running = true;
            try {
                result = check.get();
            } catch (CompileError error) {
                failure = error;
            } finally {
                running = false;
            }
        }
        if (failure != null) {
            throw failure;
        }
        return result;
    }
}
