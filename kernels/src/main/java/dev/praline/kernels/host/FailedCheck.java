package dev.praline.kernels.host;

import dev.praline.kernels.array.Origin;
import java.util.ArrayList;
import java.util.List;

/** Unwinds the generated code after a check has failed, and collects the calls that it leaves. */
final class FailedCheck extends RuntimeException {
    private static final int MOST_CALLERS = 64;

    final int site;
    final transient List<Long> details;
    final transient List<Origin> callers = new ArrayList<>();

    FailedCheck(int site, List<Long> details) {
        super(null, null, false, false);
        this.site = site;
        this.details = details;
    }

    void leave(Origin call) {
        if (callers.size() < MOST_CALLERS) {
            callers.add(call);
        }
    }
}
