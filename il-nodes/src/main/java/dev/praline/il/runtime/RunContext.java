package dev.praline.il.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage.ContextReference;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.io.Input;
import dev.praline.il.io.Output;
import dev.praline.il.memory.Memory;
import dev.praline.il.source.Diagnostic;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.StreamSupport;
import org.graalvm.options.OptionKey;

/** What the languages of one polyglot context share. */
public final class RunContext {
    private static final ContextReference<RunContext> CURRENT = ContextReference.create(RunLanguage.class);

    private final Env env;
    private final Output out;
    private final Output emitted;
    private final Output err;
    private final Input in;
    private final KernelTier kernels;
    private final Map<String, Object> linked = new ConcurrentHashMap<>();
    private final Memory memory = new Memory();
    private final List<Runnable> releases = new CopyOnWriteArrayList<>();
    private final ServiceLoader<ExternalLibrary> libraries =
            ServiceLoader.load(ExternalLibrary.class, RunContext.class.getClassLoader());
    private boolean programIsRunning;

    RunContext(Env env) {
        this.env = env;
        emitted = new Output(env.out(), option(PralineOptions.LINE_BUFFERED));
        out = option(PralineOptions.EMIT) == Emit.NOTHING
                ? emitted
                : new Output(OutputStream.nullOutputStream(), false);
        err = new Output(env.err(), true);
        in = new Input(env.in(), out);
        kernels = new KernelTier(this);
    }

    /** The context of the current thread. Compiled code should pass its node; other code may pass null. */
    public static RunContext get(Node node) {
        return CURRENT.get(node);
    }

    public Env env() {
        return env;
    }

    @TruffleBoundary
    public <T> T option(OptionKey<T> key) {
        return env.getOptions().get(key);
    }

    /** The program's standard output, which is discarded under {@code praline emit}. */
    public Output out() {
        return out;
    }

    /** Where {@code praline emit} prints. */
    public Output emitted() {
        return emitted;
    }

    /** Standard error, with standard output flushed first to keep the two in order. */
    public Output err() {
        emitted.flush();
        return err;
    }

    public Input in() {
        return in;
    }

    public Memory memory() {
        return memory;
    }

    public KernelTier kernels() {
        return kernels;
    }

    /** Finds includes and modules, and serves the preprocessor. */
    public SourceFinder sources() {
        return new SourceFinder(this);
    }

    /** The program's arguments, without its own name. */
    @TruffleBoundary
    public List<String> arguments() {
        return List.of(env.getApplicationArguments());
    }

    @TruffleBoundary
    public void warn(SourceSection place, String message) {
        err().print(new Diagnostic(place, message).render("warning"));
    }

    /** The executable interop value that the latest source to define this name exported. */
    @TruffleBoundary
    public Optional<Object> linked(String name) {
        return Optional.ofNullable(linked.get(name))
                .or(() -> name.contains(".") ? fromLibrary(name) : Optional.empty());
    }

    private synchronized Optional<Object> fromLibrary(String name) {
        return StreamSupport.stream(libraries.spliterator(), false)
                .flatMap(library -> library.find(name, this).stream())
                .<Object>map(HostFunction::new)
                .findFirst();
    }

    void link(Map<String, Object> functions) {
        linked.putAll(functions);
    }

    void setProgramIsRunning(boolean running) {
        programIsRunning = running;
    }

    /** Flushes when an exported function returns, unless its caller is a program that will flush later. */
    public void flushForHost() {
        if (!programIsRunning && !(emitted.isEmpty() && err.isEmpty())) {
            flush();
        }
    }

    void flush() {
        err().flush();
    }

    /** Has a resource given back when the context closes. */
    public void onClose(Runnable release) {
        releases.add(release);
    }

    void close() {
        releases.forEach(Runnable::run);
        kernels.close();
    }
}
