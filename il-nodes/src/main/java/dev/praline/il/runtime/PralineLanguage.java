package dev.praline.il.runtime;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.ContextThreadLocal;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.source.Source;
import dev.praline.il.source.CompileError;
import java.util.Map;

/**
 * The base of the five languages. A subclass registers itself with {@code dependentLanguages = RunLanguage.ID},
 * and provides the tags of roots, root bodies, statements and calls. Each
 * context has its own language object and nodes, so nodes may hold state of the running program.
 */
public abstract class PralineLanguage<C extends LanguageContext> extends TruffleLanguage<C> {
    private final ContextThreadLocal<CallDepth> callDepth =
            locals.createContextThreadLocal((context, thread) -> new CallDepth());
    private C context;

    /** Reads and checks a source, throwing {@link CompileError}. It runs nothing: {@code praline check} stops here. */
    protected abstract Program compile(Source source, C languageContext);

    @Override
    protected void initializeContext(C languageContext) {
        context = languageContext;
        Env env = languageContext.env();
        env.initializeLanguage(env.getInternalLanguages().get(RunLanguage.ID));
    }

    @Override
    protected final CallTarget parse(ParsingRequest request) {
        Source source = request.getSource();
        try {
            return new ProgramRootNode(this, context, source, compile(source, context)).getCallTarget();
        } catch (StackOverflowError overflow) {
            throw new CompileError(
                    source.createSection(0, 0), "the program is nested too deeply for this thread's stack");
        }
    }

    @Override
    protected final Object getScope(C languageContext) {
        return scope("global", languageContext.bindings());
    }

    @Override
    protected final boolean isThreadAccessAllowed(Thread thread, boolean singleThreaded) {
        return true;
    }

    public final CallDepth callDepth() {
        return callDepth.get();
    }

    /** A scope of this language, for tools. */
    @SuppressWarnings("unchecked")
    public final Members scope(String title, Map<String, Object> values) {
        return new Members((Class<? extends TruffleLanguage<?>>) getClass(), title, values);
    }
}
