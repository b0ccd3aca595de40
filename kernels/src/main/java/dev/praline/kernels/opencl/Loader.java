package dev.praline.kernels.opencl;

import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.Optional;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.Platform;

/**
 * Tells LWJGL the name of the OpenCL library on Linux. By itself it tries only {@code libOpenCL.so}, which comes with
 * development packages, and prints advice on standard error if that is absent.
 */
final class Loader {
    private static final List<String> LINUX_NAMES = List.of("libOpenCL.so.1", "libOpenCL.so");

    private Loader() {}

    /** Throws {@link UnsatisfiedLinkError} if there is no such library. A name that the user has set stays. */
    static synchronized void locate() {
        if (Platform.get() == Platform.LINUX && Configuration.OPENCL_LIBRARY_NAME.get() == null) {
            Configuration.OPENCL_LIBRARY_NAME.set(
                    firstPresent(LINUX_NAMES).orElseThrow(() -> new UnsatisfiedLinkError("none of " + LINUX_NAMES)));
        }
    }

    @SuppressWarnings("restricted")
    private static Optional<String> firstPresent(List<String> names) {
        for (String name : names) {
            try {
                SymbolLookup.libraryLookup(name, Arena.global());
                return Optional.of(name);
            } catch (IllegalArgumentException _) {
                // The next name may be there.
            }
        }
        return Optional.empty();
    }
}
