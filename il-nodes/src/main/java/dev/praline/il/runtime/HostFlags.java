package dev.praline.il.runtime;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.TruffleLogger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Tells a host, once, what its JVM lacks for full speed. */
final class HostFlags {
    private static final AtomicBoolean IS_CHECKED = new AtomicBoolean();

    private HostFlags() {}

    static void warnIfMissing() {
        if (IS_CHECKED.getAndSet(true)) {
            return;
        }
        List<String> missing = new ArrayList<>();
        if (Truffle.getRuntime().getName().equals("Interpreted") && !Boolean.getBoolean("truffle.UseFallbackRuntime")) {
            missing.add("Without the Graal compiler, code outside kernels is only interpreted.");
        }
        // With this export the cpu device loads the module itself.
        if (!Object.class.getModule().isExported("jdk.internal.module", HostFlags.class.getModule())
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            missing.add("Without the Vector API, some kernels run scalar code.");
        }
        if (!missing.isEmpty()) {
            TruffleLogger.getLogger(RunLanguage.ID)
                    .warning("This JVM lacks flags that `praline jvm-args` prints. " + String.join(" ", missing));
        }
    }
}
