package dev.praline.launcher;

import dev.praline.il.source.Diagnostic;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.SourceSection;

/** Prints what went wrong, in terms of the user's program. */
final class ErrorReport {
    private static final int MOST_CALLS = 16;

    private final PrintWriter err;
    private final String subject;

    /** The subject, usually a file, heads an error that has no place of its own. */
    ErrorReport(PrintWriter err, String subject) {
        this.err = err;
        this.subject = subject;
    }

    /** Gives the exit status. */
    int print(Exception failure) {
        switch (failure) {
            case PolyglotException exit
            when exit.isExit() -> {
                return exit.getExitStatus();
            }
            case PolyglotException errors when errors.isSyntaxError() -> err.println(errors.getMessage());
            case PolyglotException stopped when stopped.isInterrupted() -> err.println(subject + ": interrupted");
            case PolyglotException exhausted
            when exhausted.isResourceExhausted() ->
                printGuest(
                        exhausted,
                        exhausted.getMessage().contains("stack")
                                ? "stack overflow"
                                : "out of memory; PRALINE_OPTS=-Xmx... sets the limit");
            case PolyglotException guest
            when guest.isGuestException() && !guest.isInternalError() -> printGuest(guest, guest.getMessage());
            case CommandFailure plain -> err.println("praline: error: " + plain.getMessage());
            default -> printBug(failure);
        }
        return Praline.FAILURE;
    }

    private void printBug(Exception bug) {
        err.println(subject + ": error: internal error, please report it: " + bug.getMessage());
        if (Boolean.getBoolean("praline.debug")) {
            bug.printStackTrace(err);
        }
    }

    private void printGuest(PolyglotException failure, String message) {
        SourceSection place = isUsers(failure.getSourceLocation()) ? failure.getSourceLocation() : null;
        List<String> calls = new ArrayList<>();
        for (PolyglotException.StackFrame frame : failure.getPolyglotStackTrace()) {
            if (frame.isGuestFrame()) {
                SourceSection at = calls.isEmpty() && place != null ? place : frame.getSourceLocation();
                if (isUsers(at)) {
                    place = place == null ? at : place;
                    calls.add("  in " + frame.getRootName() + " at " + position(at));
                }
            }
        }
        if (place == null) {
            err.println(subject + ": error: " + message);
            return;
        }
        err.println(position(place) + ": error: " + message);
        if (place.getSource().getLength() > 0) {
            String line = place.getSource().getCharacters(place.getStartLine()).toString();
            err.print(Diagnostic.excerpt(line, place.getStartColumn()));
        }
        printCalls(calls);
        err.flush();
    }

    private void printCalls(List<String> calls) {
        int printed = 0;
        for (int i = 0; i < calls.size() && printed < MOST_CALLS; i++) {
            if (i == 0 || !calls.get(i).equals(calls.get(i - 1))) {
                boolean repeats = i + 1 < calls.size() && calls.get(i).equals(calls.get(i + 1));
                err.println(calls.get(i) + (repeats ? " (repeatedly)" : ""));
                printed++;
            }
        }
    }

    private static boolean isUsers(SourceSection place) {
        return place != null && place.isAvailable() && !place.getSource().isInternal();
    }

    private static String position(SourceSection place) {
        return place.getSource().getName() + ":" + place.getStartLine() + ":" + place.getStartColumn();
    }
}
