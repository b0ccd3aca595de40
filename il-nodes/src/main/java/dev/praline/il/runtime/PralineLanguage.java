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
 * and provides the tags of roots, root bodies, statements and calls. It declares
 * the context policy SHARED, so its nodes must hold nothing of a context: they use {@link PerContext} instead.
 */
public abstract class PralineLanguage<C extends LanguageContext> extends TruffleLanguage<C> {
    private final ContextThreadLocal<CallDepth> callDepth =
            locals.createContextThreadLocal((context, thread) -> new CallDepth());

    @SuppressWarnings("unchecked")
    private final Class<? extends TruffleLanguage<C>> ownClass = (Class<? extends TruffleLanguage<C>>) getClass();

    private final ContextReference<C> contexts = ContextReference.create(ownClass);

    /** Reads and checks a source, throwing {@link CompileError}. It runs nothing: {@code praline check} stops here. */
    protected abstract Program compile(Source source, Premises run);

    /** The state of this language in the current context. */
    public final C context() {
        return contexts.get(null);
    }

    @Override
    protected void initializeContext(C languageContext) {

        Env env = languageContext.env();
        env.initializeLanguage(env.getInternalLanguages().get(RunLanguage.ID));
    }

    @Override
    protected final CallTarget parse(ParsingRequest request) {
        return new ProgramRootNode(this, request.getSource()).getCallTarget();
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
    public final Members scope(String title, Map<String, Object> values) {
        return new Members(ownClass, title, values);
    }
}
