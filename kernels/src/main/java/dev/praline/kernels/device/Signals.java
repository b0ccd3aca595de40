package dev.praline.kernels.device;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.praline.kernels.runtime.DeviceException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** Keeps PoCL, and the LLVM inside it, from taking over the signals that the JVM lives on. */
@SuppressWarnings("restricted")
public final class Signals {
    private static final int STANDARD_SIGNALS = 32;
    /** More than a {@code struct sigaction} takes on any system. */
    private static final int ACTION_BYTES = 512;

    private static final Linker LINKER = Linker.nativeLinker();

    private static boolean isProtected;

    private Signals() {}

    /** To be called before a driver loads. */
    public static synchronized void protect() {
        Optional<MemorySegment> setenv = LINKER.defaultLookup().find("setenv");
        if (isProtected || setenv.isEmpty()) {
            return;
        }
        try (Arena arena = Arena.ofConfined()) {
            // PoCL's handler would let Java code run on after a division by zero, with a wrong quotient.
            LINKER.downcallHandle(setenv.get(), FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, JAVA_INT))
                    .invokeExact(arena.allocateFrom("POCL_SIGFPE_HANDLER"), arena.allocateFrom("0"), 1);
            Optional<MemorySegment> installer = llvmInstaller();
            if (installer.isPresent()) {
                runKeepingHandlers(LINKER.downcallHandle(installer.get(), FunctionDescriptor.ofVoid()), arena);
            }
        } catch (Throwable failure) {
            throw new DeviceException("the JVM's signal handlers cannot be kept from the driver", failure);
        }
        isProtected = true;
    }

    /**
     * A function that makes LLVM install its handlers. Those take a safepoint or a null check for a crash, and delete the
     * files of a kernel that is being compiled. LLVM installs them only once, so they can be undone ahead of time.
     */
    private static Optional<MemorySegment> llvmInstaller() {
        try {
            return SymbolLookup.libraryLookup("libpocl.so.2", Arena.global()).find("LLVMEnablePrettyStackTrace");
        } catch (IllegalArgumentException notInstalled) {
            return Optional.empty();
        }
    }

    private static void runKeepingHandlers(MethodHandle function, Arena arena) throws Throwable {
        MethodHandle sigaction = LINKER.downcallHandle(
                LINKER.defaultLookup().findOrThrow("sigaction"), FunctionDescriptor.ofVoid(JAVA_INT, ADDRESS, ADDRESS));
        MemorySegment[] actions = new MemorySegment[STANDARD_SIGNALS];
        for (int signal = 1; signal < actions.length; signal++) {
            actions[signal] = arena.allocate(ACTION_BYTES, Long.BYTES);
            sigaction.invokeExact(signal, MemorySegment.NULL, actions[signal]);
        }
        function.invokeExact();
        for (int signal = 1; signal < actions.length; signal++) {
            sigaction.invokeExact(signal, actions[signal], MemorySegment.NULL);
        }
    }
}
