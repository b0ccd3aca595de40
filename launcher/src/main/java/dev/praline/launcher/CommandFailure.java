package dev.praline.launcher;

/** A command cannot go on, for a reason outside the program, such as a missing file. */
final class CommandFailure extends RuntimeException {
    CommandFailure(String message) {
        super(message);
    }
}
