package dev.praline.il.runtime;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleLanguage.Env;
import org.graalvm.options.OptionDescriptors;

/** Has no syntax. Every language depends on it, so that they share its options and its {@link RunContext}. */
@TruffleLanguage.Registration(id = RunLanguage.ID, name = "Praline", interactive = false)
public final class RunLanguage extends TruffleLanguage<RunContext> {
    public static final String ID = "praline";

    @Override
    protected RunContext createContext(Env env) {
        return new RunContext(env);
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
    protected void disposeContext(RunContext context) {
        context.close();
    }
}
