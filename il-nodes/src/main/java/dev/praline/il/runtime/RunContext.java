package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.io.Input;
import dev.praline.il.io.Output;
import dev.praline.il.source.Diagnostic;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.graalvm.options.OptionKey;

/**
 * The way to what the languages of a polyglot context share. It always leads to the context of the current thread, so
 * code that several contexts run may keep it, though not what it gives.
 */
public sealed class RunContext permits Premises {
    private static final RunContext CURRENT = new RunContext();

    RunContext() {}

    public static RunContext current() {
        return CURRENT;
    }

    private static RunState state() {
        return RunState.get(null);
    }

    /** Whether other contexts may run the same nodes. */
    public final boolean sharesCode() {
        return state().language.isShared();
    }

    public final Env env() {
        return state().env;
    }

    public <T> T option(OptionKey<T> key) {
        return state().option(key);
    }

    /** The program's standard output, which is discarded under {@code praline emit}. */
    public final Output out() {
        return state().out;
    }

    /** Standard error, with standard output flushed first to keep the two in order. */
    public final Output err() {
        return state().err();
    }

    public final Input in() {
        return state().in;
    }

    /** The one object of a class that all contexts of this engine share. The first to ask makes it. */
    @TruffleBoundary
    public final <T> T perEngine(Class<T> type, Supplier<T> maker) {
        return state().language.singleton(type, maker);
    }

    public final BufferPool pool() {
        return state().pool;
    }

    public final KernelTier kernels() {
        return state().kernels;
    }

    /** The program's arguments, without its own name. */
    @TruffleBoundary
    public List<String> arguments() {
        return List.of(env().getApplicationArguments());
    }

    @TruffleBoundary
    public void warn(SourceSection place, String message) {
        err().print(new Diagnostic(place, message).render("warning"));
    }

    /** The executable interop value that the latest source to define this name exported. */
    @TruffleBoundary
    public Optional<Object> linked(String name) {
        return Optional.ofNullable(state().linked.get(name))
                .or(() -> name.contains(".") ? fromLibrary(name) : Optional.empty());
    }

    private static Optional<Object> fromLibrary(String name) {
        ServiceLoader<ExternalLibrary> libraries = state().libraries;
        synchronized (libraries) {
            return StreamSupport.stream(libraries.spliterator(), false)
                    .flatMap(library -> library.find(name, CURRENT).stream())
                    .<Object>map(HostFunction::new)
                    .findFirst();
        }
    }

    /** Flushes when an exported function returns, unless its caller is a program that will flush later. */
    public static void flushForHost(Node location) {
        RunState state = RunState.get(location);
        if (!state.programIsRunning && state.hasUnflushedOutput()) {
            state.flush();
        }
    }

    /** Has a resource given back when the context closes. */
    public final void onClose(Runnable release) {
        state().releases.add(release);
    }
}
