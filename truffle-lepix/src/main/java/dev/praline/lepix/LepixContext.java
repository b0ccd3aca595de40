package dev.praline.lepix;

import com.oracle.truffle.api.TruffleLanguage.Env;
import dev.praline.il.runtime.LanguageContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.lepix.check.Session;
import dev.praline.lepix.library.Services;
import dev.praline.lepix.library.Team;
import dev.praline.lepix.lower.Linker;

/** What the LéPiX sources of one context share. */
final class LepixContext extends LanguageContext {
    final Team team;
    final Session prompt = new Session();
    private Linker linker;

    LepixContext(Env env) {
        super(env);
        team = new Team(env);
    }

    synchronized Linker linker(LepixLanguage language) {
        if (linker == null) {
            linker = new Linker(language, new Services(RunContext.get(null), team), team);
        }
        return linker;
    }
}
