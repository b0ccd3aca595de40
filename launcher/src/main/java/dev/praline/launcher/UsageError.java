package dev.praline.launcher;

/** The command line is well formed, but asks for something that cannot be. */
final class UsageError extends RuntimeException {
    UsageError(String message) {
        super(message);
    }
}
