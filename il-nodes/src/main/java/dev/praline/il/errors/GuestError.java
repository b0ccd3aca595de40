package dev.praline.il.errors;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Locale;

/**
 * An error of a running program. It is reported at the first frame whose source is not internal, so an error inside a
 * library lands on the user's line.
 */
public class GuestError extends AbstractTruffleException {
    private static final int MOST_FRAMES = 64;

    protected GuestError(String message, Node location) {
        super(message, null, MOST_FRAMES, location);
    }

    /** Library code that has no node passes null, and the node that called it adds its place with {@link #orAt}. */
    @TruffleBoundary
    public static GuestError at(Node location, String message) {
        return new GuestError(message, location);
    }

    /** Formats as {@link String#format} does, out of sight of the compiler. */
    @TruffleBoundary
    public static GuestError format(Node location, String format, Object... values) {
        return new GuestError(String.format(Locale.ROOT, format, values), location);
    }

    /** This error, placed at the node if it was thrown by code that knew no place. */
    public final GuestError orAt(Node location) {
        return getLocation() == null ? at(location, message()) : this;
    }

    @TruffleBoundary
    private String message() {
        return getMessage();
    }

    /** An error at a place that has no node of its own, such as a check inside a kernel. */
    @TruffleBoundary
    public static GuestError atPlace(SourceSection place, String message) {
        return new GuestError(message, new Node() {
            @Override
            public SourceSection getSourceSection() {
                return place;
            }
        });
    }
}
