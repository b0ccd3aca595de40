package dev.praline.il.runtime;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleLanguage.Env;
import dev.praline.il.source.CompileError;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.graalvm.options.OptionDescriptors;

/** Has no syntax. Every language depends on it, so that they share its options and its {@link RunContext}. */
@TruffleLanguage.Registration(
        id = RunLanguage.ID,
        name = "Praline",
        interactive = false,
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED)
public final class RunLanguage extends TruffleLanguage<RunState> {
    public static final String ID = "praline";

    private boolean isShared;
    private final Map<Class<?>, Object> singletons = new ConcurrentHashMap<>();

    /** Truffle calls this before it makes the first context. */
    @Override
    protected void initializeMultipleContexts() {
        isShared = true;
    }

    boolean isShared() {
        return isShared;
    }

    <T> T singleton(Class<T> type, Supplier<T> maker) {
        return type.cast(singletons.computeIfAbsent(type, absent -> maker.get()));
    }

    @Override
    protected RunState createContext(Env env) {
        return new RunState(this, env);
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        throw new CompileError(
                request.getSource().createSection(0, 0),
                "'" + ID + "' only holds options; the languages are sac, lepix, bbae, caiman and il");
    }

    @Override
    protected OptionDescriptors getOptionDescriptors() {
        return new PralineOptionsOptionDescriptors();
    }

    @Override
    protected boolean isThreadAccessAllowed(Thread thread, boolean singleThreaded) {
        return true;
    }

    @Override
    protected void disposeContext(RunState context) {
        context.close();
    }
}
