package dev.praline.kernels.array;

import java.util.List;
import java.util.Locale;

/**
 * What a failed check means.
 *
 * @param format has a {@code %d} for each detail of the check
 */
public record Fault(Origin origin, String format, Kind kind) {
    /** Whether passes have to keep the check, and its order among others. */
    public enum Kind {
        /** An error of the program. The first to happen is the one that is reported, whatever the passes do. */
        ERROR,
        /** It protects memory in code that is believed to be right. It goes where the code around it goes. */
        SAFEGUARD
    }

    public String message(List<Long> details) {
        return String.format(Locale.ROOT, format, details.toArray());
    }
}
