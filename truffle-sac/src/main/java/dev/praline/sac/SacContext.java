package dev.praline.sac;

import com.oracle.truffle.api.TruffleLanguage.Env;
import dev.praline.il.runtime.LanguageContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.sac.library.Machine;

/** The state that all SaC programs of one polyglot context share. */
public final class SacContext extends LanguageContext {
    final Machine machine;

    SacContext(Env env) {
        super(env);
        machine = new Machine(RunContext.current(), env);
    }
}
