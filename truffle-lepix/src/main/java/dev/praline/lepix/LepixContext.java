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
    final Services services;
    final Session prompt = new Session();
    private Linker promptLinker;

    LepixContext(Env env) {
        super(env);
        team = new Team(env);
        services = new Services(RunContext.current(), team);
    }

    /** The inputs of a prompt use each other's functions and globals. */
    synchronized Linker promptLinker(LepixLanguage language) {
        if (promptLinker == null) {
            promptLinker = language.newLinker();
        }
        return promptLinker;
    }
}
