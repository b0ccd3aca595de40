package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage.ContextReference;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.io.Input;
import dev.praline.il.io.Output;
import dev.praline.il.source.Diagnostic;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.graalvm.options.OptionKey;

/** What the languages of one polyglot context share. They reach it through {@link RunContext}, and never hold it. */
final class RunState {
    private static final ContextReference<RunState> CURRENT = ContextReference.create(RunLanguage.class);

    final RunLanguage language;
    final Env env;
    final Output out;
    final Output emitted;
    final Input in;
    final KernelTier kernels;
    final BufferPool pool = new BufferPool();
    final ContextValues values = new ContextValues();
    final Map<String, Object> linked = new ConcurrentHashMap<>();
    final Set<Diagnostic> compilerWarnings = ConcurrentHashMap.newKeySet();
    final List<Runnable> releases = new CopyOnWriteArrayList<>();
    final ServiceLoader<ExternalLibrary> libraries =
            ServiceLoader.load(ExternalLibrary.class, RunState.class.getClassLoader());
    boolean programIsRunning;

    private final Output err;

    RunState(RunLanguage language, Env env) {
        this.language = language;
        this.env = env;
        emitted = new Output(env.out(), option(PralineOptions.LINE_BUFFERED));
        out = option(PralineOptions.EMIT) == Emit.NOTHING
                ? emitted
                : new Output(OutputStream.nullOutputStream(), false);
        err = new Output(env.err(), true);
        in = new Input(env.in(), out);
        kernels = new KernelTier(this);
    }

    /** That of the current thread. Compiled code should pass its node; other code may pass null. */
    static RunState get(Node node) {
        return CURRENT.get(node);
    }

    @TruffleBoundary
    <T> T option(OptionKey<T> key) {
        return env.getOptions().get(key);
    }

    Output err() {
        emitted.flush();
        return err;
    }

    boolean hasUnflushedOutput() {
        return !(emitted.isEmpty() && err.isEmpty());
    }

    void flush() {
        err().flush();
    }

    /** After a program has ended without an error, says why {@code emit} found no kernel to print, if so. */
    void explainEmptyEmit() {
        Emit form = option(PralineOptions.EMIT);
        if ((form != Emit.ARRAY && form != Emit.KERNEL && form != Emit.OPENCL) || !emitted.isUnused()) {
            return;
        }
        String loops = form == Emit.OPENCL ? "parallel loop" : "array loop";
        String reason = kernels.isEnabled()
                ? "no " + loops + " of this run became a kernel. --explain gives the reason for each that stayed in the"
                        + " Truffle tier; a SaC array of a few elements needs no loop"
                : "--device=truffle makes no kernels";
        err().print("praline: nothing to print: " + reason + "\n");
    }

    void close() {
        releases.forEach(Runnable::run);
        kernels.close();
    }
}
