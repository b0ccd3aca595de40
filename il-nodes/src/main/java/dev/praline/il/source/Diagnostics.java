package dev.praline.il.source;

import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayList;
import java.util.List;

/** Collects errors, so that a checker can report several at once. */
public final class Diagnostics {
    private static final int MOST_ERRORS = 20;

    private final List<Diagnostic> errors = new ArrayList<>();

    /** Records an error. The twentieth ends the check by throwing. */
    public void error(SourceSection place, String message) {
        Diagnostic error = new Diagnostic(place, message);
        if (!errors.contains(error)) {
            errors.add(error);
        }
        if (errors.size() >= MOST_ERRORS) {
            throwIfAny();
        }
    }

    /** Runs one independent part of a check, and records the errors that end it. */
    public void attempt(Runnable part) {
        try {
            part.run();
        } catch (CompileError failure) {
            for (Diagnostic error : failure.diagnostics()) {
                error(error.place(), error.message());
            }
        }
    }

    public boolean hasErrors() {
        return !errors.isEmpty();
    }

    public void throwIfAny() {
        if (hasErrors()) {
            throw new CompileError(errors);
        }
    }
}
